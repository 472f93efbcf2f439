import { readFileSync } from "node:fs";
import { type Input, peakRss, type Suite, under } from "../harness/index.js";
import { ORDERS_END, ORDERS_SCHEMA, ORDERS_START, orders } from "../validation/orders.js";

// The document is made as it is read, and ends in a stray element. An input file holds only the
// number of chunks.
const CHUNK = orders(128);
const LINES_PER_CHUNK = CHUNK.split("\n").length - 1;

async function* generate(chunks: number): AsyncGenerator<Uint8Array> {
  const template = Buffer.from(CHUNK);
  yield Buffer.from(ORDERS_START);
  for (let index = 0; index < chunks; index++) yield Buffer.from(template);
  yield Buffer.from(`<stray/>${ORDERS_END}`);
}

function chunkCount({ path }: Input): number {
  return Number(readFileSync(path, "utf8"));
}

export default {
  title: "Peak resident memory of validateAsync, with the one error's line checked",
  unit: "MB",
  slow: true,
  inputs: ({ quick, write }) =>
    (quick ? [0.02] : [0.1, 1]).map((gigabytes) =>
      write(`${gigabytes} GB`, String(Math.ceil((gigabytes * 1e9) / CHUNK.length))),
    ),
  contenders: [
    {
      name: "scan",
      async measure(input) {
        const { compileSchema } = await import("@scan/xml-schema");
        const errors = await compileSchema(ORDERS_SCHEMA).validateAsync(
          generate(chunkCount(input)),
        );
        const content = errors.map(({ path, position }) => `${path} at ${position.line}`).join();
        return { value: peakRss(), content };
      },
    },
  ],
  expected: (input) => `/orders/stray at ${chunkCount(input) * LINES_PER_CHUNK + 2}`,
  targets: [under("scan", 150)],
} satisfies Suite;
