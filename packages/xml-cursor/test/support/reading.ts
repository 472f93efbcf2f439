import { canonical, chunksOf, everySplit, trace, traceDifference, utf8 } from "@scan/testkit";
import { expect } from "vitest";
import {
  Cursor,
  type CursorOptions,
  checkXml,
  type NodeView,
  XmlError,
  type XmlInput,
} from "../../src/index.js";

/** A node in a few characters: `<a`, `/a`, `"text"`, `[cdata]`, `!comment`, `?target`. */
export function label(node: NodeView): string {
  const labels = {
    document: "document",
    doctype: "doctype",
    elementStart: `<${node.name}`,
    elementEnd: `/${node.name}`,
    text: `"${node.content}"`,
    cdata: `[${node.content}]`,
    comment: `!${node.content}`,
    processingInstruction: `?${node.name}`,
  };
  return labels[node.kind];
}

/** What `describe` says of each node that the cursor has yet to read. */
export function collect<T>(cursor: Cursor, describe: (node: NodeView) => T): T[] {
  const results: T[] = [];
  while (cursor.read()) results.push(describe(cursor));
  return results;
}

/** The labels of the nodes that the cursor has yet to read. */
export function rest(cursor: Cursor): string {
  return collect(cursor, label).join(" ");
}

/** A cursor on the first node that has this label. */
export function cursorOn(wanted: string, input: XmlInput, options?: CursorOptions): Cursor {
  const cursor = new Cursor(input, options);
  while (cursor.read()) if (label(cursor) === wanted) return cursor;
  throw new Error(`There is no ${wanted}`);
}

/** The XmlError that `action` throws. */
export function thrownBy(action: () => unknown): XmlError {
  try {
    action();
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
  throw new Error("Nothing was thrown");
}

/** An error's code, line and column. */
export function brief({ code, position }: XmlError): string {
  return `${code}@${position.line}:${position.column}`;
}

function* forms(document: string | Uint8Array): Generator<[way: string, input: XmlInput]> {
  const isShort = document.length < 160;
  if (typeof document === "string") {
    yield ["as a string", document];
    yield ["in short strings", chunksOf(document, isShort ? 1 : 37)];
    // A lone surrogate has no bytes, and a declared encoding would change what the bytes mean.
    if (/\p{Cs}|encoding=["'](?!utf-8)/iu.test(document)) return;
  }
  const bytes = typeof document === "string" ? utf8(document) : document;
  yield ["as bytes", bytes];
  for (const size of isShort ? [1, 3, 16] : [bytes.length < 10_000 ? 5 : 61, 1000]) {
    yield [`in chunks of ${size}`, chunksOf(bytes, size)];
  }
  if (isShort) for (const parts of everySplit(bytes)) yield [`split at ${parts[0].length}`, parts];
}

/** Requires the same nodes, warnings and error however the input is cut, with and without SIMD. */
function expectSameEveryWay(document: string | Uint8Array, options: CursorOptions): void {
  const traceOf = (input: XmlInput, simd: boolean) =>
    trace((onWarning) => new Cursor(input, { ...options, onWarning, simd }));
  const expected = traceOf(document, false);
  for (const [way, input] of forms(document)) {
    for (const simd of [true, false]) {
      const difference = traceDifference(expected, traceOf(input, simd));
      if (difference) throw new Error(`Read ${way} with simd ${simd}, ${difference}`);
    }
  }
}

/** The canonical form, which every way of reading must agree on. */
export function read(document: string | Uint8Array, options: CursorOptions = {}): string {
  const result = canonical(new Cursor(document, options));
  expectSameEveryWay(document, options);
  return result;
}

/** The labels of all nodes, which every way of reading must agree on. */
export function outline(document: string | Uint8Array, options: CursorOptions = {}): string {
  const result = rest(new Cursor(document, options));
  expectSameEveryWay(document, options);
  return result;
}

/** The error that refuses the document, whether it is read, skipped or only checked. */
export function refusal(document: string | Uint8Array, options: CursorOptions = {}): XmlError {
  const error = thrownBy(() => rest(new Cursor(document, options)));
  const skip = () => {
    const cursor = new Cursor(document, options);
    if (cursor.enter()) while (cursor.next());
  };
  expect(thrownBy(skip).message).toBe(error.message);
  expect(thrownBy(() => checkXml(document, options)).message).toBe(error.message);
  expectSameEveryWay(document, options);
  return error;
}

/** Requires an error with this code at the place that `^` marks in the document. */
export function expectFault(marked: string, code: string, options?: CursorOptions): XmlError {
  const offset = marked.indexOf("^");
  const lines = marked.slice(0, offset).split(/\r\n|\r|\n/);
  const column = [...lines[lines.length - 1]].length + 1;
  const error = refusal(marked.replace("^", ""), options);
  expect({ code: error.code, ...error.position }, error.message).toEqual({
    code,
    line: lines.length,
    column,
    offset,
    file: options?.file,
  });
  return error;
}

/** Reads with recovery: the canonical form, then each fault in brief. */
export function recover(document: string | Uint8Array, options: CursorOptions = {}): string[] {
  const faults: string[] = [];
  const lenient = { ...options, processBadDocument: true };
  const onWarning = (warning: XmlError) => void faults.push(brief(warning));
  const result = canonical(new Cursor(document, { ...lenient, onWarning }));
  expectSameEveryWay(document, lenient);
  return [result, ...faults];
}
