import { createReadStream, readFileSync } from "node:fs";
import { generatePieces, SHAPES } from "../documents/shapes.js";
import { type Job, type Suite, timesBetter } from "../harness/index.js";

function titlesJob(collect: (titles: string[]) => Promise<void>): Job {
  const run = async (): Promise<string[]> => {
    const titles: string[] = [];
    await collect(titles);
    return titles;
  };
  return { run, content: async () => (await run()).join("\n") };
}

export default {
  title: "Collect the titles of a wiki's pages from a file stream",
  inputs({ documents, write }) {
    const wikis = documents.filter(({ path }) =>
      /<page>\s*<title>/.test(readFileSync(path, "utf8")),
    );
    return wikis.length > 0
      ? wikis
      : [write("generated wiki", generatePieces(SHAPES.articles, 5e6))];
  },
  contenders: [
    {
      name: "scan",
      async prepare(_, { path }) {
        const { selectAsync } = await import("@scan/xml-cursor");
        return titlesJob(async (titles) => {
          for await (const title of selectAsync(createReadStream(path), "/*/page/title")) {
            titles.push(title.readText());
          }
        });
      },
    },
    {
      name: "scan-by-page",
      async prepare(_, { path }) {
        const { selectAsync } = await import("@scan/xml-cursor");
        return titlesJob(async (titles) => {
          for await (const page of selectAsync(createReadStream(path), "page")) {
            for (const title of page.children("title")) titles.push(title.readText());
          }
        });
      },
    },
    {
      name: "saxes",
      async prepare(_, { path }) {
        const { SaxesParser } = await import("saxes");
        return titlesJob(async (titles) => {
          const parser = new SaxesParser({ xmlns: true });
          const open: string[] = [];
          const isInTitle = () => open.length === 3 && open[1] === "page" && open[2] === "title";
          parser.on("opentag", ({ local }) => {
            open.push(local);
            if (isInTitle()) titles.push("");
          });
          parser.on("closetag", () => open.pop());
          parser.on("text", (text) => {
            if (isInTitle()) titles[titles.length - 1] += text;
          });
          for await (const chunk of createReadStream(path, "utf8")) parser.write(chunk);
          parser.close();
        });
      },
    },
  ],
  targets: [timesBetter("scan", "saxes", 5)],
} satisfies Suite;
