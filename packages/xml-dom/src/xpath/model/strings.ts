// XPath counts characters, so a surrogate pair is one (XPath 1.0 §3.6).

const SURROGATE = /[\uD800-\uDFFF]/;
const BLANKS = /[ \t\r\n]+/;

export function lengthOf(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let length = 0;
  for (const _char of text) length++;
  return length;
}

/** The characters whose positions, counted from 1, are from `start` up to `start + length`. */
export function substring(text: string, start: number, length?: number): string {
  const first = Math.round(start);
  const from = Math.max(first, 1) - 1;
  const to = length === undefined ? Infinity : first + Math.round(length) - 1;
  if (!(from < to)) return "";
  return SURROGATE.test(text) ? [...text].slice(from, to).join("") : text.slice(from, to);
}

export function substringBefore(text: string, mark: string): string {
  return text.slice(0, Math.max(text.indexOf(mark), 0));
}

export function substringAfter(text: string, mark: string): string {
  const index = text.indexOf(mark);
  return index < 0 ? "" : text.slice(index + mark.length);
}

export function wordsOf(text: string): string[] {
  return text.split(BLANKS).filter((word) => word !== "");
}

/** The function that `translate()` applies to its first argument. */
export function translator(from: string, to: string): (text: string) => string {
  const targets = [...to];
  const replacements = new Map<string, string>();
  for (const [index, char] of [...from].entries()) {
    if (!replacements.has(char)) replacements.set(char, targets[index] ?? "");
  }
  return (text) => {
    let result = "";
    for (const char of text) result += replacements.get(char) ?? char;
    return result;
  };
}
