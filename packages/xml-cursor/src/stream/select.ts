import type { Cursor } from "../cursor.js";
import type { XmlInput } from "../input/pieces.js";
import type { Attribute } from "../node-view.js";
import { openPushedReader, openReader } from "../reader/open.js";
import type { Reader } from "../reader/reader.js";
import { AsyncSource, type AsyncXmlInput } from "./async-source.js";
import { AttributeSelector } from "./attribute-selector.js";
import { PathMatcher } from "./path.js";
import type { PathOptions } from "./path-syntax.js";
import type { AsyncOptions } from "./read-async.js";
import { Selector } from "./selector.js";

/** Options of `select`, `selectAttributes` and their asynchronous forms. */
export interface SelectOptions extends AsyncOptions, PathOptions {
  /** Also yield the elements that match inside a match, after it. On by default. */
  readonly nested?: boolean;
}

/** `pulls` says that the reader never waits for input. */
type SelectorOf<Match> = new (
  reader: Reader,
  path: PathMatcher,
  nested: boolean,
  pulls: boolean,
) => { take(): Match | undefined };

/**
 * Yields a cursor on each element that matches `path`, confined to that element.
 *
 * A path is `page` (at any depth), `/feed/entry`, `a:entry`, `*`, or several of them joined by `|`.
 * Any step takes `[2]`, `[@id]`, `[@id='7']` and `[@id!='7']`, and the last also `[title='News']`.
 * A name without a prefix matches that local name in any namespace, unless the options say otherwise.
 */
export function select(
  input: XmlInput,
  path: string,
  options: SelectOptions = {},
): Generator<Cursor, void, undefined> {
  return yieldMatches(Selector, input, new PathMatcher(path, options, false), options);
}

/** As `select`, over a stream. Each match is delivered once its end tag has arrived. */
export function selectAsync(
  source: AsyncXmlInput,
  path: string,
  options: SelectOptions = {},
): AsyncGenerator<Cursor, void, undefined> {
  return awaitMatches(Selector, source, new PathMatcher(path, options, false), options);
}

/** As `select`, for a path that ends in an attribute, such as `trkpt/@lat` or `//@href`. */
export function selectAttributes(
  input: XmlInput,
  path: string,
  options: SelectOptions = {},
): Generator<Attribute, void, undefined> {
  return yieldMatches(AttributeSelector, input, new PathMatcher(path, options, true), options);
}

/** As `selectAttributes`, over a stream. */
export function selectAttributesAsync(
  source: AsyncXmlInput,
  path: string,
  options: SelectOptions = {},
): AsyncGenerator<Attribute, void, undefined> {
  return awaitMatches(AttributeSelector, source, new PathMatcher(path, options, true), options);
}

function* yieldMatches<Match>(
  MatchSelector: SelectorOf<Match>,
  input: XmlInput,
  path: PathMatcher,
  options: SelectOptions,
): Generator<Match, void, undefined> {
  const { signal } = options;
  const reader = openReader(input, options);
  const selector = new MatchSelector(reader, path, options.nested !== false, true);
  try {
    for (let hasMatched = false; !signal?.aborted; hasMatched = true) {
      const match = selector.take();
      if (!match) return hasMatched ? undefined : path.checkPrefixes();
      yield match;
    }
    throw signal.reason;
  } finally {
    reader.close();
  }
}

async function* awaitMatches<Match>(
  MatchSelector: SelectorOf<Match>,
  input: AsyncXmlInput,
  path: PathMatcher,
  options: SelectOptions,
): AsyncGenerator<Match, void, undefined> {
  const source = new AsyncSource(input, options.signal);
  try {
    const [reader, pieces] = openPushedReader(options);
    const selector = new MatchSelector(reader, path, options.nested !== false, false);
    let hasMatched = false;
    while (!reader.isAtEnd) {
      const chunk = await source.next();
      if (chunk === undefined) pieces.end();
      else pieces.push(chunk);
      for (let match = selector.take(); match; match = selector.take()) {
        hasMatched = true;
        yield match;
        source.throwIfAborted();
      }
    }
    if (!hasMatched) path.checkPrefixes();
  } finally {
    await source.release();
  }
}
