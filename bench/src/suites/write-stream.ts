import { readFileSync } from "node:fs";
import { Writable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { type Input, type OneShotContender, peakRss, type Suite, under } from "../harness/index.js";
import { makeRows, type Row } from "../writing/records.js";
import { writeRow } from "../writing/rows.js";

/** Well below the writer's speed, so that ignoring backpressure would fill memory. */
const BYTES_PER_MILLISECOND = 40_000;
const PAUSE_AFTER = 256 * 1024;
const ROWS_PER_BATCH = 1000;

/** Takes bytes at a limited rate, and counts the records in them by their start tags. */
class SlowStream extends Writable {
  records = 0;
  #unpaid = 0;
  #tail = "";

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    const tag = "<product ";
    const text = this.#tail + chunk.toString("latin1");
    for (let at = text.indexOf(tag); at >= 0; at = text.indexOf(tag, at + 1)) this.records++;
    this.#tail = text.slice(1 - tag.length);
    this.#unpaid += chunk.length;
    if (this.#unpaid < PAUSE_AFTER) setImmediate(done);
    else {
      void setTimeout(this.#unpaid / BYTES_PER_MILLISECOND).then(done);
      this.#unpaid = 0;
    }
  }
}

/** An input file holds only the number of batches. */
function batchCount({ path }: Input): number {
  return Number(readFileSync(path, "utf8"));
}

async function batchText(rows: Row[]): Promise<string> {
  const { Writer } = await import("@scan/xml-writer");
  const writer = new Writer(undefined, { fragment: true });
  for (const row of rows) writeRow(writer, row);
  return writer.toString();
}

function contender(
  name: string,
  write: (rows: Row[], batches: number, stream: Writable) => Promise<void>,
): OneShotContender {
  return {
    name,
    async measure(input) {
      const stream = new SlowStream();
      await write(makeRows("products", ROWS_PER_BATCH), batchCount(input), stream);
      return { value: peakRss(), content: `${stream.records} records` };
    },
  };
}

export default {
  title: "Peak resident memory while writing to a slow stream",
  unit: "MB",
  slow: true,
  async inputs({ quick, write }) {
    const { length } = await batchText(makeRows("products", ROWS_PER_BATCH));
    const gigabytes = quick ? 0.1 : 1;
    return [write(`${gigabytes} GB`, String(Math.ceil((gigabytes * 1e9) / length)))];
  },
  contenders: [
    contender("scan", async (rows, batches, stream) => {
      const { streamWriter } = await import("@scan/xml-writer");
      const writer = streamWriter(stream).startElement("rows");
      for (let batch = 0; batch < batches; batch++) {
        for (const row of rows) {
          writeRow(writer, row);
          await writer.drain();
        }
      }
      await writer.closeElement().end();
    }),
    contender("scan-format", async (rows, batches, stream) => {
      const { formatAsync } = await import("@scan/xml-writer");
      const bytes = Buffer.from(await batchText(rows));
      function* source(): Generator<Uint8Array> {
        yield Buffer.from("<rows>");
        for (let batch = 0; batch < batches; batch++) yield bytes;
        yield Buffer.from("</rows>");
      }
      await formatAsync(source(), stream);
    }),
  ],
  expected: (input) => `${batchCount(input) * ROWS_PER_BATCH} records`,
  targets: [under("scan", 150), under("scan-format", 150)],
} satisfies Suite;
