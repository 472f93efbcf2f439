import type { Cursor } from "../cursor.js";
import type { XmlInput } from "../input/pieces.js";
import { openPushedReader, openReader } from "../reader/open.js";
import { AsyncSource, type AsyncXmlInput } from "./async-source.js";
import { PathMatcher, type Prefixes } from "./path.js";
import type { AsyncOptions } from "./read-async.js";
import { Selector } from "./selector.js";

/** Options of `select` and `selectAsync`. */
export interface SelectOptions extends AsyncOptions {
  /** The namespaces of the prefixes in the path. */
  readonly prefixes?: Prefixes;
  /** Also yield the matches inside a match, after it. On by default. */
  readonly nested?: boolean;
}

function compile(path: string, options: SelectOptions): PathMatcher {
  return new PathMatcher(path, options.prefixes ?? {}, options.namespaces !== false);
}

/**
 * Yields a cursor on each element that matches `path`, confined to that element.
 *
 * A path is `page` (at any depth), `/feed/entry`, `*` for any name, or `a:entry` with `prefixes`.
 * A name without a prefix matches that local name in any namespace.
 */
export function select(
  input: XmlInput,
  path: string,
  options: SelectOptions = {},
): Generator<Cursor, void, undefined> {
  return yieldMatches(input, compile(path, options), options);
}

function* yieldMatches(
  input: XmlInput,
  path: PathMatcher,
  options: SelectOptions,
): Generator<Cursor, void, undefined> {
  const { signal } = options;
  const reader = openReader(input, options);
  const selector = new Selector(reader, path, options.nested !== false, true);
  try {
    while (!signal?.aborted) {
      const match = selector.take();
      if (!match) return;
      yield match;
    }
    throw signal.reason;
  } finally {
    reader.close();
  }
}

/** As `select`, over a stream. Each match is delivered once its end tag has arrived. */
export function selectAsync(
  source: AsyncXmlInput,
  path: string,
  options: SelectOptions = {},
): AsyncGenerator<Cursor, void, undefined> {
  return awaitMatches(source, compile(path, options), options);
}

async function* awaitMatches(
  input: AsyncXmlInput,
  path: PathMatcher,
  options: SelectOptions,
): AsyncGenerator<Cursor, void, undefined> {
  const source = new AsyncSource(input, options.signal);
  try {
    const [reader, pieces] = openPushedReader(options);
    const selector = new Selector(reader, path, options.nested !== false, false);
    while (!reader.isAtEnd) {
      const chunk = await source.next();
      if (chunk === undefined) pieces.end();
      else pieces.push(chunk);
      for (let match = selector.take(); match; match = selector.take()) {
        yield match;
        source.throwIfAborted();
      }
    }
  } finally {
    await source.release();
  }
}
