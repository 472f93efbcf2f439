import { checkValue } from "../datatypes/check.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import type { Reader } from "./run.js";

/** How far `readLeaf` got in an element that needs the full treatment. */
export interface Unfinished {
  /** The text that the cursor has passed, unless the type has no need of it. */
  readonly text: string;
  /** Whether the cursor stands on a node that is still to be taken. A stream can run out. */
  readonly hasNode: boolean;
}

/**
 * Reads on from a start tag. Returns `undefined` at its end tag if one valid text was all that came
 * between. Most elements are like that, and so need never be opened.
 */
export function readLeaf(cursor: Reader, type: SimpleType): Unfinished | undefined {
  let hasNode = cursor.read();
  const { kind } = cursor;
  if (!hasNode || kind !== "text") return { text: "", hasNode };
  const text = type.acceptsAll ? "" : cursor.content;
  if (checkValue(type, text, cursor) !== undefined) return { text: "", hasNode };
  hasNode = cursor.read();
  return hasNode && cursor.kind === "elementEnd" ? undefined : { text, hasNode };
}
