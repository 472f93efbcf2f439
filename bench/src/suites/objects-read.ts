import { type Suite, type TimedContender, timesBetter } from "../harness/index.js";
import { digestOfObject, FAST_XML_PARSER_OPTIONS } from "../objects/content.js";

type Parse = (bytes: Uint8Array) => unknown;

function contender(name: string, load: () => Promise<Parse>): TimedContender {
  return {
    name,
    async prepare(bytes) {
      const parse = await load();
      return { run: () => parse(bytes), content: () => digestOfObject(parse(bytes)) };
    },
  };
}

const decoder = new TextDecoder();

export default {
  title: "Read a document as plain objects",
  contenders: [
    contender("scan", async () => (await import("@scan/publish")).xmlToObject),
    contender("fast-xml-parser", async () => {
      const { XMLParser } = await import("fast-xml-parser");
      const parser = new XMLParser(FAST_XML_PARSER_OPTIONS);
      return (bytes) => parser.parse(decoder.decode(bytes));
    }),
    {
      name: "JSON.parse",
      // It reads Scan's result from UTF-8, and is rated by the size of the XML, like the others.
      async prepare(bytes) {
        const { xmlToObject } = await import("@scan/publish");
        const json = new TextEncoder().encode(JSON.stringify(xmlToObject(bytes)));
        const run = (): unknown => JSON.parse(decoder.decode(json));
        return { run, content: () => digestOfObject(run()) };
      },
    },
  ],
  targets: [timesBetter("scan", "fast-xml-parser", 12), timesBetter("scan", "JSON.parse", 1)],
} satisfies Suite;
