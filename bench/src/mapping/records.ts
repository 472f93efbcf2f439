import { readFileSync } from "node:fs";
import { generatePieces, type Shape } from "../documents/shapes.js";
import { type Job, type Suite, timesBetter } from "../harness/index.js";

/** One kind of record, and how each contender gets the same fields of it. */
export interface Mapping<Tree> {
  readonly title: string;
  /** Tells the documents that hold such records. */
  readonly pattern: RegExp;
  /** Stands in if none does. */
  readonly shape: Shape;
  /** Loads the example that reads the records with Scan. */
  load(): Promise<(bytes: Uint8Array) => Iterable<object>>;
  /** The elements that fast-xml-parser has to give as arrays. */
  readonly lists: readonly string[];
  /** Picks and converts the fields from the tree of fast-xml-parser. */
  fromTree(tree: Tree): object[];
}

function job(run: () => object[]): Job {
  return { run, content: () => JSON.stringify(run()) };
}

/** Compares `records` with fast-xml-parser, whose trimming and guessing of types are turned off. */
export function recordsSuite<Tree>(mapping: Mapping<Tree>): Suite {
  return {
    title: mapping.title,
    inputs({ documents, write }) {
      const found = documents.filter(({ path }) =>
        mapping.pattern.test(readFileSync(path, "utf8")),
      );
      return found.length > 0 ? found : [write("generated", generatePieces(mapping.shape, 5e5))];
    },
    contenders: [
      {
        name: "scan",
        async prepare(bytes) {
          const read = await mapping.load();
          return job(() => [...read(bytes)]);
        },
      },
      {
        name: "fast-xml-parser",
        async prepare(bytes) {
          const { XMLParser } = await import("fast-xml-parser");
          const parser = new XMLParser({
            ignoreAttributes: false,
            attributeNamePrefix: "",
            parseTagValue: false,
            trimValues: false,
            jPath: false,
            isArray: (name) => mapping.lists.includes(name),
          });
          const decoder = new TextDecoder();
          return job(() => mapping.fromTree(parser.parse(decoder.decode(bytes))));
        },
      },
    ],
    targets: [timesBetter("scan", "fast-xml-parser", 6)],
  };
}

/** Converts a field that may be absent. */
export function optional<From, To>(
  value: From | undefined,
  convert: (value: From) => To,
): To | undefined {
  return value === undefined ? undefined : convert(value);
}
