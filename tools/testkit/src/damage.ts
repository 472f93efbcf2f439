import type { Random } from "./random.js";

const INSERTIONS = [
  ...["<", ">", "&", ";", '"', "'", "=", "/", ":", " ", "\r", "\n", "%", "-", "--", "]]>", "?>"],
  ...["</", "/>", "<a>", "</a>", "<a/>", "<!--", "-->", "<![CDATA[", "<?", "<!", "[", "]", "1"],
  ...[
    "&#0;",
    "&#xD800;",
    "&#x110000;",
    "&#xFFFE;",
    "&#;",
    "&#x;",
    "&amp",
    "&nbsp;",
    "&t0;",
    "%d0;",
  ],
  ...["\u0000", "\u0008", "\u001f", "\ufffe", "\uffff", "\ufeff", "\u00d7", "é", "🌲"],
  ...[' a="1" a="2"', " b=c", " checked", ' u:k="1"', ' xmlns:p=""', ' xmlns:xml="urn:x"'],
  ...[' xmlns:u="urn:u" xmlns:v="urn:u" u:k="" v:k=""', '<?xml version="1.0"?>', "<!DOCTYPE a>"],
  ...['<!ENTITY t0 "&t0;">', '<!ENTITY t0 "<a>">', "<![INCLUDE[", "<u:a/>"],
];

/** Stray continuation, overlong, truncated, surrogate, too large, and never valid. */
const BAD_UTF8 = [
  [0x80],
  [0xc0, 0xbc],
  [0xe0, 0x80, 0xaf],
  [0xc3],
  [0xe2, 0x82],
  [0xf0, 0x9f, 0x8c],
  [0xed, 0xa0, 0x80],
  [0xf4, 0x90, 0x80, 0x80],
  [0xff],
];

/**
 * The text after up to `maxEdits` random edits. Most results are ill-formed, but not all. Edits
 * keep surrogate pairs whole, so the result means the same as a string and as UTF-8.
 */
export function damage(text: string, random: Random, maxEdits = 3): string {
  let chars = [...text];
  for (let edits = random.int(1, maxEdits); edits > 0; edits--) chars = editOnce(chars, random);
  return chars.join("");
}

function editOnce(chars: string[], random: Random): string[] {
  let at = random.int(0, chars.length);
  // Faults are more telling in markup than in the middle of text.
  if (random.chance(0.5))
    at = Math.max(0, chars.indexOf(random.pick("<>&="), at) + random.int(0, 2));
  const splice = (removed: number, inserted: string[]): string[] =>
    chars.slice(0, at).concat(inserted, chars.slice(at + removed));
  const from = random.int(0, chars.length);
  const edits = [
    () => splice(0, [random.pick(INSERTIONS)]),
    () => splice(0, [random.pick(INSERTIONS)]),
    () => splice(1, [random.pick(INSERTIONS)]),
    () => splice(1, []),
    () => splice(random.size(40), []),
    () => splice(0, chars.slice(from, from + random.size(60))),
    () => splice(random.chance(0.4) ? chars.length : 1, []),
  ];
  return random.pick(edits)();
}

/** The bytes with a sequence put in that is not UTF-8. */
export function damageBytes(bytes: Uint8Array, random: Random): Uint8Array {
  const at = random.int(0, bytes.length);
  const inserted = random.pick(BAD_UTF8);
  const damaged = new Uint8Array(bytes.length + inserted.length);
  damaged.set(bytes.subarray(0, at));
  damaged.set(inserted, at);
  damaged.set(bytes.subarray(at), at + inserted.length);
  return damaged;
}
