import { type Suite, type TimedContender, timesBetter } from "../harness/index.js";
import { rowInputs, rowsOf } from "../writing/inputs.js";
import { digestOfInput, writingJob } from "../writing/job.js";
import type { Row } from "../writing/records.js";
import { writePeerRow, writeRow } from "../writing/rows.js";

function contender(name: string, load: () => Promise<(rows: Row[]) => string>): TimedContender {
  return {
    name,
    async prepare(_, input) {
      const rows = rowsOf(input);
      const write = await load();
      return writingJob(() => write(rows));
    },
  };
}

export default {
  title: "Write records, call by call, to a string",
  inputs: rowInputs,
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
  expected: digestOfInput,
  targets: [timesBetter("scan", "xml-writer", 5)],
} satisfies Suite;
