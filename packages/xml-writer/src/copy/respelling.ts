// From the source's spelling of a value straight to the writer's, which stands in for unescaping it
// and escaping it again. The usual references, `&lt;` and `&amp;`, need nothing done.

/** What the writer spells in another way in one kind of place. */
export interface Respelling {
  readonly pattern: RegExp;
  /** For each match that is not a character reference. */
  readonly tokens: Readonly<Record<string, string>>;
  /** For the referenced characters that cannot stand as themselves. */
  readonly escapes: Readonly<Record<string, string>>;
}

export const IN_TEXT: Respelling = {
  pattern: /&(?:quot|apos|#[^;]+);|>|\r\n?/g,
  tokens: { "&quot;": '"', "&apos;": "'", ">": "&gt;", "\r\n": "\n", "\r": "\n" },
  escapes: { "&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;" },
};

export const IN_ATTRIBUTE: Respelling = {
  pattern: /&(?:gt|apos|#[^;]+);|\r\n|["\t\n\r]/g,
  tokens: {
    "&gt;": ">",
    "&apos;": "'",
    '"': "&quot;",
    "\r\n": " ",
    "\t": " ",
    "\n": " ",
    "\r": " ",
  },
  escapes: { "&": "&amp;", "<": "&lt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;" },
};

/** For a comment or a CDATA section. */
export const IN_LITERAL: Respelling = {
  pattern: /\r\n?/g,
  tokens: { "\r\n": "\n", "\r": "\n" },
  escapes: {},
};

/** The writer's spelling of a match of the `pattern`. */
export function respellToken(token: string, { tokens, escapes }: Respelling): string {
  if (token[1] !== "#") return tokens[token];
  const char = String.fromCodePoint(Number(`0${token.slice(2, -1)}`));
  return escapes[char] ?? char;
}
