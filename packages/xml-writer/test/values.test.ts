import { Random } from "@scan/testkit";
import { expect, test } from "vitest";
import { Writer } from "../src/index.js";
import { codeOf } from "./support.js";

const ALLOWED = [..."&<>\"'\t\n\r\x7f\x80é\u07ff\u0800\ud7ff\ue000\uff01\ufffd\u{10000}\u{10ffff}"];
const FORBIDDEN = ["\0", "\x1f", "\ud800", "\udbff", "\udc00", "\udfff", "\ufffe", "\uffff"];
/** Their markup ends on each side of 8, 16 and 24 bytes. The last is too long to pack. */
const NAMES = [1, 5, 6, 13, 14, 15, 16, 21, 22, 70].map((length) => "n".repeat(length));
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function escaped(value: string, pattern: RegExp): string {
  return value.replace(pattern, (char) => ENTITIES[char] ?? `&#${char.codePointAt(0)};`);
}

test.each([
  ["utf-8", /[&<"\t\n\r]/gu, /[&<>\r]/gu],
  ["us-ascii", /[&<"\t\n\r\x80-\u{10ffff}]/gu, /[&<>\r\x80-\u{10ffff}]/gu],
])("values of every length are escaped for %s", (encoding, inAttribute, inText) => {
  const random = new Random(1);
  for (let length = 0; length < 900; length += length < 70 ? 1 : 37) {
    const writer = new Writer(undefined, { encoding, fragment: true });
    let expected = "";
    for (const density of [0, 0.02, 0.1, 0.1, 0.5, 1]) {
      const name = random.pick(NAMES);
      const value = random
        .list(length, length, () => (random.chance(density) ? random.pick(ALLOWED) : "a"))
        .join("");
      writer.startElement(name).writeAttribute(name, value).writeText(value).closeElement();
      expected += `<${name} ${name}="${escaped(value, inAttribute)}">${escaped(value, inText)}</${name}>`;
    }
    expect(`${writer}`).toBe(expected);
  }
});

test.each(FORBIDDEN)("%j is found wherever it stands, and leaves nothing behind", (char) => {
  for (const name of ["n", "n".repeat(20)]) {
    for (const length of [0, 3, 4, 9, 60]) {
      for (let at = 0; at <= length; at++) {
        const value = "a".repeat(at) + char + "b".repeat(length - at);
        const writer = new Writer().startElement("e");
        expect(codeOf(() => writer.writeAttribute(name, value))).toBe("invalid-character");
        expect(codeOf(() => writer.writeText(value))).toBe("invalid-character");
        expect(`${writer.writeAttribute(name, "").closeElement()}`).toBe(`<e ${name}=""/>`);

        const mended = value.replace(char, "\ufffd");
        const mender = new Writer(undefined, { invalidCharacters: "replace" }).startElement("e");
        mender.writeAttribute(name, value).writeText(value).closeElement();
        expect(`${mender}`).toBe(`<e ${name}="${mended}">${mended}</e>`);
      }
    }
  }
});

test("every character that XML allows is written as UTF-8 in a short value", () => {
  const chunks: Uint8Array[] = [];
  const writer = new Writer({ write: (chunk) => chunks.push(chunk) }, { encoding: "utf-8" });
  let expected = "<e>";
  writer.startElement("e");
  for (let code = 0x80; code <= 0x10ffff; code += code < 0x10000 ? 1 : 61) {
    if ((code >= 0xd800 && code <= 0xdfff) || code === 0xfffe || code === 0xffff) continue;
    writer.writeText(String.fromCodePoint(code));
    expected += String.fromCodePoint(code);
  }
  writer.closeElement().end();
  expect(Buffer.concat(chunks).equals(Buffer.from(`${expected}</e>`))).toBe(true);
});
