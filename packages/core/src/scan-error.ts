import type { Position } from "./position.js";

/** The base of Scan's errors. Programs branch on `code`; people read `message` and `excerpt`. */
export class ScanError<Code extends string = string, F = unknown> extends Error {
  override name = "ScanError";
  /** Names the kind of fault, and stays the same from release to release. */
  readonly code: Code;
  /** The cause alone: `message` without the position. */
  readonly reason: string;
  readonly position: Position<F>;
  /** The offending line above a caret, or `""` where the text is not at hand. */
  readonly excerpt: string;

  constructor(code: Code, reason: string, position: Position<F>, excerpt = "") {
    const file = typeof position.file === "string" ? `${position.file}, ` : "";
    super(`${reason} (${file}line ${position.line}, column ${position.column})`);
    this.code = code;
    this.reason = reason;
    this.position = position;
    this.excerpt = excerpt;
  }
}
