import type { Codecs } from "@scan/lexers";
import type { Printer } from "./layout/printer.js";

/** Where output goes. It gets strings, or bytes if the writer has an `encoding`. */
export interface Sink<Chunk extends string | Uint8Array = string> {
  write(chunk: Chunk): unknown;
}

/** A value for text or an attribute. What is not a string is written as `String` spells it. */
export type Value = string | number | bigint | boolean;

/** Attributes by name. One whose value is `null` or `undefined` is left out. */
export type Attributes = Readonly<Record<string, Value | null | undefined>>;

/** What goes in an element: its text, or a function that writes its children. */
export type Content<W> = Value | ((writer: W) => unknown) | null | undefined;

/** Options of every way of writing. */
export interface WriterOptions {
  /** Puts elements on lines of their own: a number of spaces for each level, or the blanks of one. */
  readonly indent?: string | number;
  /** Elements whose content is never indented. A name without a prefix stands for any prefix. */
  readonly mixed?: readonly string[];
  /** The spacing and quoting. `minimalizer` by default. `indent` overrides its line breaks. */
  readonly printer?: Printer;
  /** UTF-8, UTF-16, a single-byte encoding such as ISO-8859-1, or one from `codecs`. Text counts as UTF-8. */
  readonly encoding?: string;
  /** Supplies multi-byte encodings such as Shift_JIS, and UTF-32. iconv-lite fits. */
  readonly codecs?: Codecs;
  /** Start bytes with a byte order mark. On by default for UTF-16 and UTF-32, and off for UTF-8. */
  readonly bom?: boolean;
  /** Allow text and any number of elements at top level. */
  readonly fragment?: boolean;
  /** With `false`, names may have any colons and need no declaration, as for a reader so set. */
  readonly namespaces?: boolean;
  /** What to do with a character that XML forbids: throw (the default), write U+FFFD, or omit it. */
  readonly invalidCharacters?: "error" | "replace" | "drop";
  /**
   * How many UTF-16 units are held back from a sink while indenting, so that the indentation of an
   * element can be taken back if text turns up in it. 65,536 by default.
   */
  readonly lookahead?: number;
}

/** Options of one element. */
export interface ElementOptions {
  /** Says ahead that the element holds text, so that nothing in it is indented. */
  readonly mixed?: boolean;
}

/** The fields of an XML declaration. */
export interface XmlDeclaration {
  /** `"1.0"` by default. */
  readonly version?: string;
  /** Must name the writer's encoding. Filled in where a reader could not do without it. */
  readonly encoding?: string;
  readonly standalone?: boolean;
}

/** The name of a doctype, and where its external subset is. */
export interface DoctypeHeader {
  readonly name: string;
  /** Needs a `systemId` beside it. */
  readonly publicId?: string | null;
  readonly systemId?: string | null;
}
