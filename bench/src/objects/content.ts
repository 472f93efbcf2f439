/** The options with which fast-xml-parser keeps what Scan does, under the same keys. */
export const FAST_XML_PARSER_OPTIONS = {
  ignoreAttributes: false,
  attributeNamePrefix: "@",
  ignoreDeclaration: true,
  ignorePiTags: true,
  parseTagValue: false,
  htmlEntities: true,
  suppressBooleanAttributes: false,
};

/**
 * Counts the attributes in plain objects, and sums the characters other than white space. Libraries
 * differ in how they shape mixed content, and in the blanks that they keep.
 */
export function digestOfObject(root: unknown): string {
  let attributes = 0;
  let sum = 0;
  const pending = [root];
  for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
    if (typeof value === "string") {
      for (const char of value.replace(/\s+/g, "")) sum += char.codePointAt(0) as number;
      continue;
    }
    for (const [key, inner] of Object.entries(value as object)) {
      if (key.startsWith("@")) attributes++;
      pending.push(inner);
    }
  }
  return `${attributes} attributes, characters that sum to ${sum}`;
}
