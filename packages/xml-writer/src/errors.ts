/** The kinds of misuse. The README explains each. */
export type WriterErrorCode =
  | "bad-type"
  | "bad-option"
  | "cycle"
  | "invalid-name"
  | "invalid-character"
  | "unencodable-character"
  | "unsupported-encoding"
  | "encoding-mismatch"
  | "malformed-declaration"
  | "misplaced-declaration"
  | "malformed-doctype"
  | "misplaced-doctype"
  | "malformed-comment"
  | "malformed-instruction"
  | "misplaced-attribute"
  | "duplicate-attribute"
  | "unbound-prefix"
  | "invalid-namespace-declaration"
  | "namespace-conflict"
  | "mismatched-end-tag"
  | "unclosed-element"
  | "missing-root"
  | "multiple-roots"
  | "text-outside-root"
  | "late-text"
  | "output-limit"
  | "writer-ended";

/** Longer paths lose their middle in a message. */
const SHOWN_PATH_LENGTH = 200;

/** A call that would make the output ill-formed, or make it read back as something else. */
export class WriterError extends Error {
  override name = "WriterError";
  /** Names the kind of misuse, and stays the same from release to release. */
  readonly code: WriterErrorCode;
  /** The cause alone: `message` without the path. */
  readonly reason: string;
  /** The open elements, such as `"/feed/entry"`, or `"/"` if there are none. */
  readonly path: string;

  constructor(code: WriterErrorCode, reason: string, path = "/") {
    const half = SHOWN_PATH_LENGTH / 2;
    const isLong = path.length > SHOWN_PATH_LENGTH;
    const shown = isLong ? `${path.slice(0, half)}…${path.slice(-half)}` : path;
    super(path === "/" ? reason : `${reason} (in ${shown})`);
    this.code = code;
    this.reason = reason;
    this.path = path;
  }
}

/** Throws a `WriterError` with the path of the elements that are open. */
export type Fail = (code: WriterErrorCode, reason: string) => never;

/** Shows a caller's value in a message, briefly and without control characters. */
export function show(value: unknown): string {
  if (typeof value !== "string") return value === null ? "null" : typeof value;
  const brief = value.length > 60 ? `${value.slice(0, 60)}…` : value;
  return JSON.stringify(brief).replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\uFFFD");
}
