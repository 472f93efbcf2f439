import { Writer, WriterError } from "../src/index.js";

/** The text that `build` writes as a fragment. */
export function written(build, options = {}) {
  const writer = new Writer(undefined, { fragment: true, ...options });
  build(writer);
  return writer.end().toString();
}

/** The bytes that `build` writes. */
export function writtenBytes(build, options) {
  const chunks = [];
  const writer = new Writer({ write: (chunk) => chunks.push(chunk) }, options);
  build(writer);
  writer.end();
  return Buffer.concat(chunks);
}

/** The code of the WriterError that `action` throws. */
export function codeOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof WriterError) return error.code;
    throw error;
  }
  return "no error";
}
