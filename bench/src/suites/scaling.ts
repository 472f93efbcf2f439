import { readFileSync } from "node:fs";
import { generatePieces, SHAPES } from "../documents/shapes.js";
import { elapsed, median, type OneShotContender, type Suite, under } from "../harness/index.js";
import { byteChunks, scanReader } from "../reading/scan.js";
import { expectedContent, readingJob } from "../reading/sinks.js";

const CHUNK_SIZE = 1024;
const SMALL = " (small)";
const LIMITS = { attributes: Infinity, depth: Infinity };

function repeated(count: number, make: (id: number) => string): string {
  // Ids have one width, so that ten times the count is ten times the bytes.
  return Array.from({ length: count }, (_, index) => make(1e6 + index)).join("");
}

/** Each makes a document whose size is proportional to `n`: at most about `n` MB. */
const DOCUMENTS: Record<string, (n: number) => string | Iterable<string>> = {
  records: (n) => generatePieces(SHAPES.records, n * 1e6),
  "one text": (n) => `<a>${"some words &amp; more. ".repeat(n * 40_000)}</a>`,
  "one attribute value": (n) => `<a d="${"M 10,20 L 30,40 ".repeat(n * 60_000)}"/>`,
  "one comment": (n) => `<a><!--${"<b> - </b> ".repeat(n * 90_000)}--></a>`,
  "one CDATA section": (n) => `<a><![CDATA[${"<b> ]] </b>".repeat(n * 90_000)}]]></a>`,
  "attributes of one element": (n) => `<a${repeated(n * 9000, (id) => ` k${id}="v"`)}/>`,
  "namespace declarations": (n) =>
    `<a${repeated(n * 4000, (id) => ` xmlns:p${id}="urn:${id}" p${id}:k="v"`)}/>`,
  entities: (n) =>
    `<!DOCTYPE a [${repeated(n * 5000, (id) => `<!ENTITY e${id} "v">`)}]>` +
    `<a>${repeated(n * 5000, (id) => `<b>&e${id};</b>`)}</a>`,
  "entities with markup": (n) =>
    `<!DOCTYPE a [<!ENTITY e "<b/>">]><a>${"&e; and some words".repeat(n * 5000)}</a>`,
  "declarations among many": (n) =>
    `<a${repeated(n * 1000, (id) => ` xmlns:p${id}="urn:p"`)}>` +
    `${repeated(n * 3000, (id) => `<b xmlns:q="urn:${id}"/>`)}</a>`,
  "new names": (n) => `<a>${repeated(n * 30_000, (id) => `<n${id}/>`)}</a>`,
  depth: (n) => "<a k='v'>text".repeat(n * 900) + "</a>".repeat(n * 900),
};

function contender(name: string, simd: boolean): OneShotContender {
  return {
    name,
    async measure({ path }, quick) {
      const { read } = await scanReader({ simd, limits: LIMITS });
      const chunksOf = (file: string) => byteChunks(readFileSync(file), CHUNK_SIZE);
      const tenSmall = readingJob(new Array(10).fill(chunksOf(path + SMALL)), read);
      const large = readingJob([chunksOf(path)], read);
      const ratios: number[] = [];
      for (
        const start = Date.now();
        ratios.length < 3 || Date.now() - start < (quick ? 300 : 1500);
      ) {
        ratios.push((10 * (await elapsed(large.run)).value) / (await elapsed(tenSmall.run)).value);
      }
      return {
        value: median(ratios),
        content: await readingJob([chunksOf(path + SMALL)], read).content(),
      };
    },
  };
}

export default {
  title: "Read ten times the input, in chunks of 1 KiB",
  unit: "times the time",
  slow: true,
  inputs: ({ quick, write }) =>
    Object.entries(DOCUMENTS).map(([name, make]) => {
      // A token of 1 MB dies in V8's young generation, which makes it cheaper than any larger one.
      const size = quick ? 1 : 4;
      write(name + SMALL, make(size));
      return write(name, make(10 * size));
    }),
  contenders: [contender("scan", true), contender("scan-no-simd", false)],
  expected: (input) => expectedContent({ ...input, path: input.path + SMALL }),
  targets: [under("scan", 11), under("scan-no-simd", 11)],
} satisfies Suite;
