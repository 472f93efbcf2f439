import { readFileSync } from "node:fs";
import { type Input, type OneShotContender, peakRss, type Suite, under } from "../harness/index.js";

// The document is made as it is read: a root, then chunks of 256 lines of 256 ASCII bytes, each
// line one element. An input file holds only the number of chunks.
const HEAD = "<log>\n";
const LINE_LENGTH = 256;
const LINES_PER_CHUNK = 256;
/** Stands where a chunk's number is written. */
const STAMP = "0000000";

function line(index: number): string {
  const name = `entry-${STAMP}-${index}`;
  const [start, end] = [`<${name} id="request-${STAMP}">`, `</${name}>\n`];
  return start.padEnd(LINE_LENGTH - end.length, "a line of the log ") + end;
}

function stampOf(chunk: number): string {
  return String(chunk).padStart(STAMP.length, "0");
}

async function* generateLog(chunks: number, hasNewNames: boolean): AsyncGenerator<Uint8Array> {
  const text = Array.from({ length: LINES_PER_CHUNK }, (_, index) => line(index)).join("");
  const stamps = new RegExp(hasNewNames ? STAMP : `(?<=request-)${STAMP}`, "g");
  const places = [...text.matchAll(stamps)].map((match) => match.index);
  const template = Buffer.from(text);
  yield Buffer.from(HEAD);
  for (let index = 0; index < chunks; index++) {
    const chunk = Buffer.from(template);
    const stamp = Buffer.from(stampOf(index));
    for (const place of places) chunk.set(stamp, place);
    yield chunk;
  }
  yield Buffer.from("</log>");
}

function chunkCount({ path }: Input): number {
  return Number(readFileSync(path, "utf8"));
}

function contender(name: string, { keeps = false, hasNewNames = false }): OneShotContender {
  return {
    name,
    async measure(input) {
      const { selectAsync } = await import("@scan/xml-cursor");
      const chunks = chunkCount(input);
      const source = generateLog(chunks, hasNewNames);
      const kept: (string | undefined)[] = [];
      let count = 0;
      let last = "";
      for await (const entry of selectAsync(source, "/log/*", { detachStrings: keeps })) {
        if (keeps && count % LINES_PER_CHUNK === 0) kept.push(entry.attribute("id"));
        if (++count === chunks * LINES_PER_CHUNK) {
          last = `line ${entry.position.line}, offset ${entry.position.offset}`;
        }
      }
      const value = peakRss();
      const intact = kept.every((id, index) => id === `request-${stampOf(index)}`);
      return { value, content: intact ? `${count} entries, the last at ${last}` : "wrong ids" };
    },
  };
}

export default {
  title: "Peak resident memory of selectAsync, with the last match's position checked",
  unit: "MB",
  slow: true,
  // The largest size takes offsets past 2^32.
  inputs: ({ quick, write }) =>
    (quick ? [0.02, 0.2] : [0.2, 2, 4.4]).map((gigabytes) => {
      const chunks = Math.ceil((gigabytes * 1e9) / (LINE_LENGTH * LINES_PER_CHUNK));
      return write(`${gigabytes} GB`, String(chunks));
    }),
  contenders: [
    contender("scan", {}),
    contender("scan-keeping-ids", { keeps: true }),
    contender("scan-new-names", { hasNewNames: true }),
  ],
  expected(input) {
    const count = chunkCount(input) * LINES_PER_CHUNK;
    const offset = HEAD.length + (count - 1) * LINE_LENGTH;
    return `${count} entries, the last at line ${count + 1}, offset ${offset}`;
  },
  targets: ["scan", "scan-keeping-ids", "scan-new-names"].map((name) => under(name, 150)),
} satisfies Suite;
