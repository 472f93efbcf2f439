// However the input is cut, pulling, awaiting and pushing give the same.
import {
  asyncChunks,
  damage,
  describeNode,
  describeXmlError,
  generateDocument,
  Random,
  randomChunks,
  record,
  trace,
  traceDifference,
  utf8,
} from "@scan/testkit";
import { expect, test } from "vitest";
import { Cursor, type CursorOptions, SaxParser, select, selectAsync } from "../src/index.js";
import { collect } from "./support/reading.js";

function sample(seed: number) {
  const random = new Random(seed);
  const sound = generateDocument(random, { size: seed % 100 === 0 ? 80_000 : random.size(1500) });
  const xml = random.chance(0.4) ? damage(sound, random) : sound;
  const options: CursorOptions = {
    encoding: "utf-8",
    processBadDocument: random.chance(0.4),
    skipBlankText: random.chance(0.2),
    detachStrings: random.chance(0.2),
    simd: random.chance(0.7),
  };
  const cut = () =>
    random.chance(0.5) ? randomChunks(xml, random) : randomChunks(utf8(xml), random);
  return { random, xml, options, cut };
}

test("pushing gives the nodes, warnings and error that pulling does", () => {
  for (let seed = 0; seed < 400; seed++) {
    const { xml, options, cut } = sample(seed);
    const pushed = record((onNode, onWarning) => {
      const handlers = {
        ...{ onDocument: onNode, onDocType: onNode, onElementStart: onNode, onElementEnd: onNode },
        ...{ onText: onNode, onComment: onNode, onProcessingInstruction: onNode },
      };
      const parser = new SaxParser(handlers, { ...options, onWarning });
      for (const chunk of cut()) parser.write(chunk);
      parser.end();
    });
    const pulled = trace((onWarning) => new Cursor(xml, { ...options, onWarning }));
    expect(traceDifference(pulled, pushed), `seed ${seed}`).toBeUndefined();
  }
});

/** The nodes of each complete element that `isWanted`, by the flat loop; then the error, if any. */
function subtrees(cursor: Cursor, isWanted: (cursor: Cursor) => boolean): unknown[] {
  const nodes: string[] = [];
  const open: { start: number; end?: number }[] = [];
  const wanted: typeof open = [];
  const failure: string[] = [];
  try {
    while (cursor.read()) {
      const start = nodes.push(describeNode(cursor)) - 1;
      if (cursor.kind === "elementEnd") Object.assign(open.pop() ?? {}, { end: start + 1 });
      if (cursor.kind !== "elementStart") continue;
      open.push({ start });
      if (isWanted(cursor)) wanted.push(open[open.length - 1]);
    }
  } catch (error) {
    failure.push(describeXmlError(error));
  }
  const complete = wanted.filter(({ end }) => end !== undefined);
  return [...complete.map(({ start, end }) => nodes.slice(start, end)), ...failure];
}

async function matched(matches: Iterable<Cursor> | AsyncIterable<Cursor>): Promise<unknown[]> {
  const results: unknown[] = [];
  try {
    for await (const match of matches)
      results.push([describeNode(match), ...collect(match, describeNode)]);
  } catch (error) {
    results.push(describeXmlError(error));
  }
  return results;
}

test("select and selectAsync give the subtrees that the flat loop shows", async () => {
  const paths: [string, (cursor: Cursor) => boolean][] = [
    ["*", () => true],
    ["item", ({ localName }) => localName === "item"],
    ["/*/*", ({ depth }) => depth === 2],
  ];
  for (let seed = 1000; seed < 1300; seed++) {
    const { random, xml, options, cut } = sample(seed);
    const [path, isWanted] = random.pick(paths);
    const expected = subtrees(new Cursor(xml, options), isWanted);
    const forms = [select(cut(), path, options), selectAsync(asyncChunks(cut()), path, options)];
    for (const form of forms) expect(await matched(form), `seed ${seed}`).toEqual(expected);
  }
});

test.each(["utf8", "utf16le"] as const)(
  "in %s, a match comes with the chunk that ends it",
  async (encoding) => {
    for (let seed = 0; seed < 150; seed++) {
      const random = new Random(seed);
      const xml = generateDocument(random, { doctype: false }).replace(/ encoding=.{7}/, "");
      const ends = Array.from(select(xml, "/*/*"), (match) => {
        while (match.read());
        return Buffer.byteLength(xml.slice(0, match.endOffset), encoding);
      });
      let before = 0;
      async function* counted() {
        for (const chunk of randomChunks(Buffer.from(xml, encoding), random, random.size(200))) {
          yield chunk;
          before += chunk.length;
        }
      }
      for await (const _ of selectAsync(counted(), "/*/*", {
        encoding: encoding === "utf8" ? undefined : "utf-16le",
      })) {
        expect(before, `seed ${seed}`).toBeLessThan(ends.shift() as number);
      }
      expect(ends).toEqual([]);
    }
  },
);
