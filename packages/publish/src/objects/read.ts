import {
  type AsyncOptions,
  type AsyncXmlInput,
  Cursor,
  type CursorOptions,
  readAsync,
  type SelectOptions,
  select,
  selectAsync,
  type XmlInput,
} from "@scan/xml-cursor";
import { createBuilder, type Nodes, type ObjectBuilder } from "./builder.js";
import type { ObjectOptions } from "./options.js";

/** As with `JSON.parse`, only the caller knows the shape, and may give it as a type argument. */
// biome-ignore lint/suspicious/noExplicitAny: `unknown` would need a cast at every key.
type Unchecked = any;

/** Options of `xmlToObject`. Those of the cursor are passed on. */
export interface XmlToObjectOptions extends ObjectOptions, CursorOptions {}

/** Options of `xmlToObjectAsync`. */
export interface XmlToObjectAsyncOptions extends ObjectOptions, AsyncOptions {}

/** Options of `objects` and `objectsAsync`. Those of `select` are passed on. */
export interface ObjectsOptions extends ObjectOptions, SelectOptions {}

/** Reads a whole input, in as many turns as it takes to arrive. */
class DocumentReader {
  readonly #builder: ObjectBuilder;
  readonly #isFragment: boolean;
  readonly #hasManyRoots: boolean;
  #isComplete = false;

  constructor(options: XmlToObjectOptions) {
    this.#builder = createBuilder(options, false);
    this.#isFragment = Boolean(options.fragment);
    this.#hasManyRoots = Boolean(options.fragment || options.multipleDocuments);
  }

  /** What follows the root is still checked. If recovery lets it pass, it has had its warning. */
  read(nodes: Nodes): this {
    do {
      if (this.#isComplete) continue;
      if (!this.#builder.read(nodes)) break;
      this.#isComplete = !this.#hasManyRoots;
    } while (nodes.read());
    return this;
  }

  take(): Unchecked {
    const builder = this.#builder;
    return this.#isFragment ? builder.takeFragment() : builder.takeRoots(this.#hasManyRoots);
  }
}

/**
 * Reads a document as plain objects, arrays and strings. Throws an `XmlError` if it is not
 * well-formed.
 *
 * ```ts
 * xmlToObject('<a id="1"><b>x</b><b>y</b></a>'); // { a: { "@id": "1", b: ["x", "y"] } }
 * ```
 */
export function xmlToObject<T = Unchecked>(input: XmlInput, options: XmlToObjectOptions = {}): T {
  const reader = new DocumentReader(options);
  const cursor = new Cursor(input, options);
  try {
    return reader.read(cursor).take();
  } finally {
    cursor.close();
  }
}

/** As `xmlToObject`, from an async iterable, a Node stream or a web `ReadableStream`. */
export async function xmlToObjectAsync<T = Unchecked>(
  source: AsyncXmlInput,
  options: XmlToObjectAsyncOptions = {},
): Promise<T> {
  let reader: DocumentReader | undefined;
  for await (const nodes of readAsync(source, options)) {
    // The options are checked in here, so that a bad one releases the source too.
    reader ??= new DocumentReader(options);
    reader.read(nodes);
  }
  return reader?.take();
}

/**
 * Returns the value of the element that `cursor` is on, and leaves the cursor on its end. On a new
 * cursor it returns the object for the whole input. The value keeps none of the input alive.
 */
export function readObject<T = Unchecked>(cursor: Cursor, options: ObjectOptions = {}): T {
  const kind = cursor?.kind;
  if (kind === "elementStart") return createBuilder(options, true).readElement(cursor) as T;
  if (kind === "document" && cursor.atBeginning) {
    const builder = createBuilder(options, true);
    while (builder.read(cursor) && cursor.read());
    return (builder.hasOuterText ? builder.takeFragment() : builder.takeRoots(false)) as T;
  }
  const found = kind === undefined ? "is no Cursor" : `is on a node of the kind "${kind}"`;
  throw new TypeError(`readObject needs a cursor on a start tag, but its argument ${found}`);
}

function* readEach<T>(matches: Iterable<Cursor>, builder: ObjectBuilder): Generator<T, void> {
  for (const match of matches) yield builder.readElement(match) as T;
}

async function* awaitEach<T>(
  matches: AsyncIterable<Cursor>,
  builder: ObjectBuilder,
): AsyncGenerator<T, void> {
  for await (const match of matches) yield builder.readElement(match) as T;
}

/**
 * Yields the value of each element that matches `path`, which is as for `select`. Memory stays
 * flat, and a value that is kept keeps none of the input alive. Paths in `options` start at the match.
 */
export function objects<T = Unchecked>(
  input: XmlInput,
  path: string,
  options: ObjectsOptions = {},
): Generator<T, void, undefined> {
  const builder = createBuilder(options, true);
  return readEach(select(input, path, options), builder);
}

/** As `objects`, over an async iterable, a Node stream or a web `ReadableStream`. */
export function objectsAsync<T = Unchecked>(
  source: AsyncXmlInput,
  path: string,
  options: ObjectsOptions = {},
): AsyncGenerator<T, void, undefined> {
  const builder = createBuilder(options, true);
  return awaitEach(selectAsync(source, path, options), builder);
}
