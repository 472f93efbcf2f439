import { type Position, ScanError } from "@scan/core";

/** The kinds of fault. docs/parsing.md explains each, and how recovery goes on from it. */
export type XmlErrorCode =
  | "invalid-bytes"
  | "invalid-character"
  | "unsupported-encoding"
  | "encoding-mismatch"
  | "malformed-declaration"
  | "misplaced-declaration"
  | "unexpected-end"
  | "malformed-tag"
  | "missing-attribute-value"
  | "unquoted-attribute"
  | "duplicate-attribute"
  | "less-than-in-attribute"
  | "mismatched-end-tag"
  | "unclosed-element"
  | "unclosed-comment"
  | "unclosed-cdata"
  | "unclosed-instruction"
  | "double-hyphen-in-comment"
  | "cdata-end-in-text"
  | "malformed-instruction"
  | "missing-root"
  | "multiple-roots"
  | "text-outside-root"
  | "malformed-reference"
  | "invalid-character-reference"
  | "undefined-entity"
  | "unresolved-entity"
  | "forbidden-entity"
  | "recursive-entity"
  | "unbalanced-entity"
  | "malformed-doctype"
  | "misplaced-doctype"
  | "invalid-qualified-name"
  | "invalid-namespace-declaration"
  | "unbound-prefix"
  | "depth-limit"
  | "attribute-limit"
  | "token-limit"
  | "entity-limit"
  | "not-saveable"
  | "invalid-path"
  | "match-passed";

const LOSSY =
  /^(?:invalid-(?:bytes|character)|duplicate-attribute|unresolved-entity|malformed-doctype|multiple-roots|text-outside-root)$/;

/** A fault in a document, or a limit that it passes. */
export class XmlError extends ScanError<XmlErrorCode, string | undefined> {
  override name = "XmlError";
  /** Whether a document that is repaired past this fault lacks some of the input, or guesses at it. */
  losesData: boolean = LOSSY.test(this.code);
}

/** Where a document starts, for faults that are found before any of it is decoded. */
export function startOf(file: string | undefined): Position {
  return { line: 1, column: 1, offset: 0, file };
}

/** Quotes a piece of input for a message: shortened, and with nothing that a terminal obeys. */
export function quote(text: string): string {
  const shown = text.length > 80 ? `${text.slice(0, 80)}…` : text;
  return `"${shown.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, "\uFFFD")}"`;
}
