import { readFileSync } from "node:fs";
import { generatePieces, SHAPES } from "../documents/shapes.js";
import type { Context, Input } from "../harness/index.js";
import { decode } from "../reading/peers.js";
import type { QuerySet } from "./queries.js";

/** An XPath library. `Tree` is its document. */
export interface Engine<Tree = unknown> {
  parse(bytes: Uint8Array): Tree;
  dispose?(tree: Tree): void;
  /** The query returns an array of nodes, a string or a number. */
  compile(query: string, prefixes: QuerySet["prefixes"]): (tree: Tree) => unknown;
  textOf(node: never): string | null;
}

/** An input that comes with queries. They are made by the runner, so that no contender pays. */
interface QueryInput extends Input {
  readonly queriesPath: string;
}

/** The documents and one large generated one, each with its queries. */
export async function queryInputs({ documents, quick, write }: Context): Promise<QueryInput[]> {
  const { typicalQueries } = await import("./queries.js");
  const megabytes = quick ? 3 : 30;
  const large = write(
    `${megabytes} MB of records`,
    generatePieces(SHAPES.records, megabytes * 1e6),
  );
  return [...documents, large].map((input) => ({
    ...input,
    queriesPath: write(`${input.name}.json`, JSON.stringify(typicalQueries(input.path))).path,
  }));
}

export function compileAll(engine: Engine, input: Input): ((tree: unknown) => unknown)[] {
  const json = readFileSync((input as QueryInput).queriesPath, "utf8");
  const { queries, prefixes }: QuerySet = JSON.parse(json);
  return queries.map((query) => engine.compile(query, prefixes));
}

/** A query's result as text, to compare with that of the others. */
export function describeResult(engine: Engine, result: unknown): string {
  if (!Array.isArray(result)) return String(result);
  return JSON.stringify(result.map((node) => engine.textOf(node as never)));
}

export async function scanEngine(): Promise<Engine> {
  const { compileXPath, parseDocument } = await import("@scan/xml-dom");
  const engine: Engine<ReturnType<typeof parseDocument>> = {
    parse: (bytes) => parseDocument(bytes),
    compile(query, prefixes) {
      const compiled = compileXPath(query, { prefixes });
      return (document) => compiled.evaluate(document);
    },
    textOf: (node: { textContent: string }) => node.textContent,
  };
  return engine as Engine;
}

export async function libxmlEngine(): Promise<Engine> {
  const { ParseOption, XmlDocument, XmlXPath } = await import("libxml2-wasm");
  const option =
    ParseOption.XML_PARSE_NOENT | ParseOption.XML_PARSE_DTDATTR | ParseOption.XML_PARSE_NO_XXE;
  const engine: Engine<ReturnType<typeof XmlDocument.fromBuffer>> = {
    parse: (bytes) => XmlDocument.fromBuffer(bytes, { option }),
    dispose: (document) => document.dispose(),
    compile(query, prefixes) {
      const compiled = XmlXPath.compile(query, prefixes);
      return (document) => document.eval(compiled);
    },
    textOf: (node: { content: string }) => node.content,
  };
  return engine as Engine;
}

/** The `xpath` package on xmldom. Its types leave out `parse`, the way to compile a query. */
export async function xmldomEngine(): Promise<Engine> {
  const { DOMParser } = await import("@xmldom/xmldom");
  const { parse, XNodeSet } = (await import("xpath")).default as unknown as {
    parse(query: string): { evaluate(options: object): object };
    XNodeSet: new () => { toArray(): unknown[] };
  };
  return {
    parse: (bytes) => new DOMParser({ locator: false }).parseFromString(decode(bytes), "text/xml"),
    compile(query, namespaces) {
      const compiled = parse(query);
      return (node) => {
        const result = compiled.evaluate({ node, namespaces });
        return result instanceof XNodeSet ? result.toArray() : String(result);
      };
    },
    textOf: (node: { nodeValue: string | null; textContent: string }) =>
      node.nodeValue ?? node.textContent,
  };
}

/** On larger files, one round of the queries takes the `xpath` package minutes. */
export function isTooLargeForXmldom({ size }: Input): boolean {
  return size > 1e6;
}
