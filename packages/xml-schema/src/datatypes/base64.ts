import { trimXmlBlanks } from "@scan/core";

/** By the bytes in the last group, the digits that can end it: their spare bits must be zero. */
const LAST_DIGITS = ["", "AQgw", "AEIMQUYcgkosw048"];

/** How many bytes `text` holds, or -1. The engine decodes far faster than a loop can check. */
export function countBase64Bytes(text: string): number {
  try {
    return text.includes("\f") ? -1 : atob(text).length;
  } catch {
    return -1;
  }
}

/** Whether `text` is an `xs:base64Binary`, with blanks anywhere. XML Schema Part 2 §3.2.16. */
export function isBase64(text: string): boolean {
  const rest = countBase64Bytes(text) % 3;
  if (rest <= 0) return rest === 0;
  // Unlike XML Schema, `atob` does without the padding, and ignores the spare bits.
  const padding = text.indexOf("=");
  return padding > 0 && LAST_DIGITS[rest].includes(trimXmlBlanks(text.slice(0, padding)).slice(-1));
}
