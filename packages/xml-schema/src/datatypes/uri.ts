const BAD_ESCAPE = /%(?![\dA-Fa-f]{2})/;
/** A colon before any of `/?#` ends a scheme. */
const HAS_SCHEME = /^[^/?#:]*:/;
const SCHEME = /^[A-Za-z][A-Za-z\d+.-]*:/;

/**
 * Whether `text` is a URI reference once its spaces and other foreign chars are escaped, which
 * leaves only schemes, escapes and fragments to check. XML Schema Part 2 §3.2.17.
 */
export function isUriReference(text: string): boolean {
  if (text.includes("%") && BAD_ESCAPE.test(text)) return false;
  if (!SCHEME.test(text) && HAS_SCHEME.test(text)) return false;
  const hash = text.indexOf("#");
  return hash < 0 || !text.includes("#", hash + 1);
}
