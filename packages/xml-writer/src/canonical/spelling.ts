// How Canonical XML spells values and orders names: https://www.w3.org/TR/xml-c14n/#ProcessingModel
import { type Fail, show } from "../errors.js";

const REFERENCES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#x9;",
  "\n": "&#xA;",
  "\r": "&#xD;",
};
const NOT_IN_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

function referenceTo(char: string): string {
  return REFERENCES[char];
}

function checked(text: string, fail: Fail): string {
  const char = NOT_IN_XML.exec(text)?.[0];
  if (char === undefined) return text;
  const code = char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return fail("invalid-character", `XML 1.0 cannot hold the character U+${code}`);
}

export function spellText(text: string, fail: Fail): string {
  return checked(text, fail).replace(/[&<>\r]/g, referenceTo);
}

export function spellAttribute(name: string, value: string, fail: Fail): string {
  return ` ${name}="${checked(value, fail).replace(/[&<"\t\n\r]/g, referenceTo)}"`;
}

export function spellComment(text: string, fail: Fail): string {
  if (text.includes("--") || text.endsWith("-")) {
    fail("malformed-comment", `A comment cannot hold "--" or end in "-": ${show(text)}`);
  }
  return `<!--${checked(text, fail)}-->`;
}

export function spellInstruction(target: string, data: string, fail: Fail): string {
  if (/^[ \t\n\r]|\?>/.test(data)) {
    const reason = `An instruction's data cannot hold "?>" or start with a blank: ${show(data)}`;
    fail("malformed-instruction", reason);
  }
  return data === "" ? `<?${target}?>` : `<?${target} ${checked(data, fail)}?>`;
}

/** Orders by code point. `<` would put U+10000 before U+E000. */
export function compareCodePoints(a: string, b: string): number {
  if (a === b) return 0;
  let index = 0;
  while (a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}
