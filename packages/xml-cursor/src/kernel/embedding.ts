// Spells the kernel's binary in printable ASCII, for a bundle that will be gzipped. Base64 hides
// the repeats in the bytes, and hex doubles them. Here most bytes take one char: the low ones, and
// the opcode of SIMD, which the rotation puts among them. The others come after a "#" or a "$".
const ROTATION = 4;
const FIRST_DIGIT = 0x28;
const DIGITS = 87;
const PAGE_ZERO = 0x22;

export function bytesToText(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) {
    const rotated = (byte + ROTATION) & 0xff;
    if (rotated >= DIGITS) text += String.fromCharCode(PAGE_ZERO + Math.floor(rotated / DIGITS));
    text += String.fromCharCode(FIRST_DIGIT + (rotated % DIGITS));
  }
  return text;
}

export function textToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  let size = 0;
  // This runs once, in the interpreter, where each call counts.
  for (let at = 0, { length } = text; at < length; ) {
    let unit = text.charCodeAt(at++);
    if (unit < FIRST_DIGIT) unit = (unit - PAGE_ZERO) * DIGITS + text.charCodeAt(at++);
    bytes[size++] = unit - (FIRST_DIGIT + ROTATION);
  }
  return bytes.subarray(0, size);
}
