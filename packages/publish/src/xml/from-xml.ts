import {
  type AsyncXmlInput,
  Cursor,
  type CursorOptions,
  type SelectOptions,
  select,
  selectAsync,
  type XmlInput,
} from "@scan/xml-cursor";
import { type Fault, MappingError, show } from "../errors.js";
import { type ReadOptions, rootShape } from "../graph/assembly.js";
import { shapeOfClass } from "../publications/registry.js";
import { planOf } from "./plan.js";
import { XmlReader } from "./reader.js";

/** The cursor's options that the mapping depends on. */
const FIXED = {
  namespaces: true,
  conflateCDATA: true,
  skipBlankText: false,
  detachStrings: false,
} as const;

/** Options of `fromXml`. Those of the cursor are passed on. */
export interface FromXmlOptions<T> extends ReadOptions<T>, Omit<CursorOptions, keyof typeof FIXED> {
  /** The local name that the root has to have. By default any will do. */
  readonly name?: string;
  /** The namespace that the root has to be in, or `null` for none. By default any will do. */
  readonly namespace?: string | null;
}

/** Options of `records` and `recordsAsync`. Those of `select` are passed on. */
export interface RecordsOptions extends Omit<SelectOptions, keyof typeof FIXED> {
  /** Refuse what no property takes inside a record, instead of skipping it. */
  readonly strict?: boolean;
}

function wrongRoot(cursor: Cursor, problem: string, value?: unknown): never {
  const fault: Fault = { code: "wrong-root", problem, value };
  throw new MappingError(fault, "", cursor.position);
}

function checkRoot(cursor: Cursor, { name, namespace }: FromXmlOptions<unknown>): void {
  const { localName, namespaceURI } = cursor;
  if (name !== undefined && name.slice(name.indexOf(":") + 1) !== localName) {
    wrongRoot(cursor, `expected the element ${show(name)}, found ${show(localName)}`, localName);
  }
  if (namespace !== undefined && (namespace || null) !== namespaceURI) {
    const problem = `expected the namespace ${show(namespace)}, found ${show(namespaceURI)}`;
    wrongRoot(cursor, problem, namespaceURI);
  }
}

/**
 * Reads a document's root element as an instance of `Class`. Throws an `XmlError` if the document
 * is not well-formed, and a `MappingError` if it does not fit.
 */
export function fromXml<T extends object>(
  Class: new () => T,
  input: XmlInput,
  options: FromXmlOptions<T> = {},
): T {
  const { into, strict = false } = options;
  const reader = new XmlReader(planOf(rootShape(Class, into)), strict, into);
  const cursor = new Cursor(input, { ...options, ...FIXED });
  try {
    let root: object | undefined;
    // Only a fragment or a recovered document can have no root, or several.
    while (cursor.read()) {
      if (cursor.kind !== "elementStart") continue;
      if (root !== undefined) wrongRoot(cursor, "found a second one; use `records`", cursor.name);
      checkRoot(cursor, options);
      root = reader.read(cursor, { isMatch: false });
    }
    if (root === undefined) wrongRoot(cursor, "found no element");
    reader.finish();
    return root as T;
  } finally {
    cursor.close();
  }
}

function recordReader<T extends object>(Class: new () => T, strict = false): (match: Cursor) => T {
  const reader = new XmlReader(planOf(shapeOfClass(Class)), strict);
  return (match) => {
    const record = reader.read(match, { isMatch: true });
    reader.finish();
    return record as T;
  };
}

function* readEach<T>(matches: Iterable<Cursor>, read: (match: Cursor) => T): Generator<T, void> {
  for (const match of matches) yield read(match);
}

async function* awaitEach<T>(
  matches: AsyncIterable<Cursor>,
  read: (match: Cursor) => T,
): AsyncGenerator<T, void> {
  for await (const match of matches) yield read(match);
}

/**
 * Yields an instance of `Class` for each element that matches `path`, which is as for `select`.
 * Memory stays flat, and a record that is kept keeps none of the input alive.
 */
export function records<T extends object>(
  Class: new () => T,
  input: XmlInput,
  path: string,
  options: RecordsOptions = {},
): Generator<T, void, undefined> {
  const read = recordReader(Class, options.strict);
  return readEach(select(input, path, { ...options, ...FIXED }), read);
}

/** As `records`, over an async iterable, a Node stream or a web `ReadableStream`. */
export function recordsAsync<T extends object>(
  Class: new () => T,
  source: AsyncXmlInput,
  path: string,
  options: RecordsOptions = {},
): AsyncGenerator<T, void, undefined> {
  const read = recordReader(Class, options.strict);
  return awaitEach(selectAsync(source, path, { ...options, ...FIXED }), read);
}
