import {
  type AsyncXmlInput,
  type Cursor,
  type SelectOptions,
  select,
  selectAsync,
  type XmlInput,
} from "@scan/xml-cursor";
import { MappingError, misuse, show } from "../../errors.js";
import { type RootType, rootType } from "../../graph/root.js";
import { FIXED, rootError } from "./from-xml.js";
import { XmlReader } from "./reader.js";
import { rootCheck } from "./root-check.js";

/** Options of `records` and `recordsAsync`. Those of `select` are passed on. */
export interface RecordsOptions extends Omit<SelectOptions, keyof typeof FIXED> {
  /** Refuse what no property takes inside a record, instead of skipping it. */
  readonly strict?: boolean;
  /** Hears of each record that does not fit, which is then left out. Without it, that is thrown. */
  readonly onError?: (error: MappingError) => void;
}

/** Gives `undefined` for a record that has been reported. */
type ReadRecord<T> = (match: Cursor) => T | undefined;

function recordReader<T extends object>(type: RootType<T>, options: RecordsOptions): ReadRecord<T> {
  const { onError } = options;
  if (onError !== undefined && typeof onError !== "function") {
    throw misuse("wrong-type", `onError has to be a function, not ${show(onError)}`);
  }
  const check = rootCheck(rootType(type), {}, options.namespaces !== false);
  const reader = new XmlReader(options);
  return (match) => {
    try {
      const content = check(match);
      if ("code" in content) throw rootError(match, content);
      const record = reader.read(match, content, true);
      reader.finish();
      return record as T;
    } catch (error) {
      if (onError === undefined || !(error instanceof MappingError)) throw error;
      onError(error);
      return undefined;
    }
  };
}

function* readEach<T>(matches: Iterable<Cursor>, read: ReadRecord<T>): Generator<T, void> {
  for (const match of matches) {
    const record = read(match);
    if (record !== undefined) yield record;
  }
}

async function* awaitEach<T>(
  matches: AsyncIterable<Cursor>,
  read: ReadRecord<T>,
): AsyncGenerator<T, void> {
  for await (const match of matches) {
    const record = read(match);
    if (record !== undefined) yield record;
  }
}

/**
 * Yields an object of `type` for each element that matches `path`, which is as for `select`.
 * Memory stays flat, and a record that is kept keeps none of the input alive.
 */
export function records<T extends object>(
  type: RootType<T>,
  input: XmlInput,
  path: string,
  options: RecordsOptions = {},
): Generator<T, void, undefined> {
  const read = recordReader(type, options);
  return readEach(select(input, path, { ...options, ...FIXED }), read);
}

/** As `records`, over an async iterable, a Node stream or a web `ReadableStream`. */
export function recordsAsync<T extends object>(
  type: RootType<T>,
  source: AsyncXmlInput,
  path: string,
  options: RecordsOptions = {},
): AsyncGenerator<T, void, undefined> {
  const read = recordReader(type, options);
  return awaitEach(selectAsync(source, path, { ...options, ...FIXED }), read);
}
