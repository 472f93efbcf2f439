/**
 * Turns successive runs of bytes into text, correctly wherever the runs are cut.
 *
 * A decoder never fails. It writes each bad byte as a lone low surrogate, which no valid input
 * can produce, so the fault keeps its exact place in the text for the reader to report.
 */
export interface Decoder {
  /** `last` says that no bytes follow. The decoder keeps no reference to `bytes`. */
  decode(bytes: Uint8Array, last: boolean): string;
}

/** The marker for bad byte `b` is `BAD_BYTE | b`. A low byte of 0 means that `b` is not known. */
export const BAD_BYTE = 0xdc00;
/** The marker for bytes that are not known, as text. */
export const BAD_UNIT = "\uDC00";

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** Joins two runs of bytes, copying only when both hold something. */
export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/** Copies the bytes from `start` on, since a source may reuse its buffer for the next chunk. */
export function copyTail(bytes: Uint8Array, start: number): Uint8Array {
  return start === bytes.length ? NO_BYTES : new Uint8Array(bytes.subarray(start));
}

/** Makes a string of UTF-16 units, lone surrogates included, which `TextDecoder` would replace. */
export function unitsToString(units: Uint16Array): string {
  let text = "";
  for (let start = 0; start < units.length; start += 4096) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(start, start + 4096));
  }
  return text;
}
