import { caretExcerpt, type Position, ScanError } from "@scan/core";

/** The kinds of fault in an XPath expression. */
export type XPathErrorCode =
  | "invalid-xpath"
  | "unknown-prefix"
  | "unknown-variable"
  | "unknown-function"
  | "wrong-argument-count"
  | "not-a-node-set"
  | "limit-exceeded";

/** A fault in an XPath expression. Its position and excerpt point into the expression. */
export class XPathError extends ScanError<XPathErrorCode, undefined> {
  override name = "XPathError";
}

/** Where something starts in an expression. */
export type Place = Position<undefined>;

export function xpathError(
  code: XPathErrorCode,
  reason: string,
  source: string,
  { line, column, offset }: Place,
): XPathError {
  const position = { line, column, offset, file: undefined };
  return new XPathError(code, reason, position, caretExcerpt(source, offset));
}
