import { readFileSync } from "node:fs";
import { type Suite, type TimedContender, timesBetter } from "../harness/index.js";
import { digestOf, writingJob } from "../writing/job.js";
import { makeRows, ROW_SHAPES, type Row } from "../writing/records.js";
import { writePeerRow, writeRow } from "../writing/rows.js";

const ROW_COUNT = 10_000;

/** The document that the rows stand for. It gives the size and the expected content. */
function documentOf(rows: Row[]): string {
  const escaped = (text: string): string => text.replace(/&/g, "&amp;").replace(/</g, "&lt;");
  const elements = rows.map(({ name, attributes, children }) => {
    const fields = attributes.map(([key, value]) => ` ${key}="${escaped(value)}"`).join("");
    const content = children.map(([key, text]) => `<${key}>${escaped(text)}</${key}>`).join("");
    return content === "" ? `<${name}${fields}/>` : `<${name}${fields}>${content}</${name}>`;
  });
  return `<rows>${elements.join("")}</rows>`;
}

function contender(name: string, load: () => Promise<(rows: Row[]) => string>): TimedContender {
  return {
    name,
    async prepare(_, input) {
      const rows = makeRows(input.name, ROW_COUNT);
      const write = await load();
      return writingJob(() => write(rows));
    },
  };
}

export default {
  title: "Write records, call by call, to a string",
  inputs: ({ write }) =>
    Object.keys(ROW_SHAPES).map((shape) => write(shape, documentOf(makeRows(shape, ROW_COUNT)))),
  contenders: [
    contender("scan", async () => {
      const { Writer } = await import("@scan/xml-writer");
      return (rows) => {
        const writer = new Writer().startElement("rows");
        for (const row of rows) writeRow(writer, row);
        return writer.closeElement().end().toString();
      };
    }),
    contender("xml-writer", async () => {
      const { default: XMLWriter } = await import("xml-writer");
      return (rows) => {
        const writer = new XMLWriter().startElement("rows");
        for (const row of rows) writePeerRow(writer, row);
        return writer.endElement().toString();
      };
    }),
    contender("xmlbuilder2", async () => {
      const { create } = await import("xmlbuilder2");
      return (rows) => {
        const root = create().ele("rows");
        for (const { name, attributes, children } of rows) {
          const element = root.ele(name);
          for (const [key, value] of attributes) element.att(key, value);
          for (const [key, text] of children) element.ele(key).txt(text);
        }
        return root.end({ headless: true });
      };
    }),
  ],
  expected: ({ path }) => digestOf(readFileSync(path)),
  targets: [timesBetter("scan", "xml-writer", 5)],
} satisfies Suite;
