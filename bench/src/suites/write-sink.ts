import { type Suite, type TimedContender, timesBetter } from "../harness/index.js";
import { rowInputs, rowsOf } from "../writing/inputs.js";
import { digestOf, digestOfInput } from "../writing/job.js";
import type { Row } from "../writing/records.js";
import { writePeerRow, writeRow } from "../writing/rows.js";

/** The peer hands over each piece by itself, so those are gathered into chunks of Scan's size. */
const CHUNK_LENGTH = 16 * 1024;

type Write = (rows: Row[], take: (bytes: Uint8Array) => void) => void;

function contender(name: string, load: () => Promise<Write>): TimedContender {
  return {
    name,
    async prepare(_, input) {
      const rows = rowsOf(input);
      const write = await load();
      return {
        run: () => write(rows, () => {}),
        content() {
          const chunks: Uint8Array[] = [];
          write(rows, (bytes) => chunks.push(bytes));
          return digestOf(Buffer.concat(chunks));
        },
      };
    },
  };
}

export default {
  title: "Write records, call by call, to a sink of UTF-8 bytes",
  inputs: rowInputs,
  contenders: [
    contender("scan", async () => {
      const { Writer } = await import("@scan/xml-writer");
      return (rows, write) => {
        const writer = new Writer({ write }, { encoding: "utf-8" }).startElement("rows");
        for (const row of rows) writeRow(writer, row);
        writer.closeElement().end();
      };
    }),
    contender("xml-writer", async () => {
      const { default: XMLWriter } = await import("xml-writer");
      return (rows, take) => {
        let chunk = "";
        const writer = new XMLWriter(false, (piece) => {
          chunk += piece;
          if (chunk.length < CHUNK_LENGTH) return;
          take(Buffer.from(chunk));
          chunk = "";
        }).startElement("rows");
        for (const row of rows) writePeerRow(writer, row);
        writer.endElement();
        take(Buffer.from(chunk));
      };
    }),
  ],
  expected: digestOfInput,
  targets: [timesBetter("scan", "xml-writer", 5)],
} satisfies Suite;
