import { formatAsync } from "../src/index.js";

/** The bytes that `formatAsync` writes. */
export async function formatToBytes(source, options = {}) {
  const chunks = [];
  const writable = new WritableStream({ write: (chunk) => void chunks.push(chunk) });
  await formatAsync(source, writable, options);
  return Buffer.concat(chunks);
}
