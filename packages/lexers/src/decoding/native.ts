import type * as BufferModule from "node:buffer";

/**
 * Node's buffer module, or `undefined` elsewhere. Its routines decode non-ASCII text about four
 * times as fast as Node's `TextDecoder`. Bun and Deno only imitate them, and need no such help.
 */
export function nativeBuffers(): typeof BufferModule | undefined {
  const host = globalThis.process;
  if (host?.versions?.bun || host?.versions?.deno) return undefined;
  return host?.getBuiltinModule?.("buffer") as typeof BufferModule | undefined;
}

/** Reads `bytes` as text through Node's `Buffer`, without copying them first. */
export function nativeText(bytes: Uint8Array, encoding: "latin1" | "utf16le"): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encoding);
}
