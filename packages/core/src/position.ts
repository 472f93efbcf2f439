/** A place in a text. `F` is the caller's tag for that text, usually a file name. */
export interface Position<F = string | undefined> {
  /** Starts at 1. */
  readonly line: number;
  /** Starts at 1 and counts code points, so a tab or an astral char is one column wide. */
  readonly column: number;
  /** Starts at 0 and counts UTF-16 units. */
  readonly offset: number;
  readonly file: F;
}
