/** What generated documents are made of. Each list is split by whether it stays within ASCII. */
export interface Vocabulary {
  readonly names: readonly string[];
  readonly words: readonly string[];
}

/** Names include near twins, and lengths on both sides of 8, 16 and 32 bytes. */
export const ASCII: Vocabulary = {
  names: [
    ...["a", "b", "ab", "ba", "id", "item", "items", "title", "entry", "x1", "_", "a.b-c"],
    ...["__proto__", "constructor", "xmlish", "abcdefgh", "abcdefghi", "sixteen-letters0"],
    ...["sixteen-letters1", "seventeen-letters", "a_name_that_is_longer_than_thirty-two_bytes"],
  ],
  words: [
    ...["one", "two words", "0042", "3.5e2", "a=b", "/", "x;y", "#", "%", "?", "!", "-", "]", "]]"],
    ...[">", "'", '"', " ", "  ", "\t", "\n", "\u007f", "the quick brown fox jumps over a dog"],
  ],
};

/** Has UTF-8 sequences of every length, and the characters next to those that XML forbids. */
export const UNICODE: Vocabulary = {
  names: [...ASCII.names, "größe", "é", "имя", "名前", "a·b", "n\u0301", "𐐀", "x𠮷y"],
  words: [
    ...ASCII.words,
    ...["é", "ÿ", "Привет", "漢字かな", "€", "🌲", "𐐀𠮷", "\u0080", "\u0085", "\u00a0", "\u07ff"],
    ...["\u0800", "\u2028", "\ud7ff", "\ue000", "\ufeff", "\ufffd", "\u{10000}", "\u{10ffff}"],
  ],
};

/** References that need no declaration. */
export const REFERENCES: readonly string[] = [
  ...["&amp;", "&lt;", "&gt;", "&quot;", "&apos;", "&amp;amp;", "&#65;", "&#x41;", "&#0000233;"],
  ...["&#x20AC;", "&#x1f332;", "&#9;", "&#10;", "&#13;", "&#32;", "&#38;", "&#60;", "&#x85;"],
];
