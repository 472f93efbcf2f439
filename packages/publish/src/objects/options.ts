/** Chooses elements: all, those with one of these names or paths, or those that a function accepts. */
export type ElementChoice = boolean | readonly string[] | ((name: string, path: string) => boolean);

/**
 * How elements become plain objects. Writing takes the same options, so one set serves both ways.
 * Names and paths, such as `"/feed/entry/@id"`, are spelled as the keys of elements are.
 */
export interface ObjectOptions {
  /** Elements that are in an array even if there is only one. A document's root never is. */
  readonly arrays?: ElementChoice;
  /** Use `#content` wherever keys would lose the order of siblings. */
  readonly ordered?: boolean;
  /** Gives the value for a text or an attribute, whose name is `"@id"`. `undefined` keeps the text. */
  readonly convert?: (text: string, name: string, path: string) => unknown;
  /** Remove white space from both ends of each element's text. */
  readonly trim?: boolean;
  /** Elements that hold running text. In and below them, children go in `#content` with every blank. */
  readonly mixed?: ElementChoice;
  /** Elements whose content is one string of markup. */
  readonly raw?: ElementChoice;
  /** What the key of an attribute starts with: `"@"` by default, or `""` with `attributesKey`. */
  readonly attributePrefix?: string;
  /** Gathers an element's attributes in an object under this key. */
  readonly attributesKey?: string;
  /** The key of the text beside attributes. `"#text"` by default. */
  readonly textKey?: string;
  /** Use local names as keys, and leave out namespace declarations. */
  readonly removePrefixes?: boolean;
  /**
   * Spell keys with these prefixes instead of the document's, and leave out namespace declarations.
   * A name in any other namespace is spelled `{uri}name`.
   */
  readonly keyPrefixes?: Readonly<Record<string, string>>;
}

/** The key of content that is kept in order. */
export const CONTENT_KEY = "#content";

/** The options that spell keys, with their defaults filled in. */
export interface Spelling {
  readonly attributePrefix: string;
  readonly attributesKey: string | undefined;
  readonly textKey: string;
}

export function refuseOption(option: string, expected: string): never {
  throw new TypeError(`The option "${option}" must be ${expected}`);
}

export function spellingOf(options: ObjectOptions): Spelling {
  const { attributesKey, textKey = "#text" } = options;
  const { attributePrefix = attributesKey === undefined ? "@" : "" } = options;
  const spelling = { attributePrefix, attributesKey, textKey };
  for (const [option, value] of Object.entries(spelling)) {
    if (value !== undefined && typeof value !== "string") refuseOption(option, "a string");
  }
  return spelling;
}
