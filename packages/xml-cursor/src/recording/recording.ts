import type { DocType } from "../dtd/dtd.js";
import {
  ATTRIBUTE,
  BODY,
  CDATA,
  DEFAULTED,
  DOCUMENT,
  ELEMENT,
  ESCAPED,
  INDENT,
  NAME_SHIFT,
  RECORD_WORDS,
  STORED,
  TEXT,
  TYPE_MASK,
} from "./layout.js";
import type { RecordedName } from "./names.js";
import type { RecordedSource } from "./source.js";
import type { RecordedValues } from "./values.js";

/** Where the input spells a value: from `start` to `end` in `text`, which starts at `offset`. */
export interface ValueRange {
  text: string;
  offset: number;
  start: number;
  end: number;
  /** Whether it has references, line ends or blanks that differ from the value. */
  isEscaped: boolean;
}

/**
 * The nodes of a checked document, at eight bytes each beside its text. A node is the index of its
 * record. The document is 0, and an element is followed by its attributes and then its children.
 */
export class Recording {
  /** Indexed by `nameId`. */
  readonly names: readonly RecordedName[];
  readonly docType: DocType | undefined;
  /** Whether it is well-formed XML 1.0 in which no entity or declaration has had an effect. */
  readonly isLiteral: boolean;
  /** Where the nodes stand in the input, if the recorder was asked to note that. */
  readonly source: RecordedSource | undefined;
  readonly #words: Int32Array;
  readonly #values: RecordedValues;

  /** @internal */
  constructor(
    words: Int32Array,
    names: readonly RecordedName[],
    values: RecordedValues,
    source: RecordedSource | undefined,
    docType: DocType | undefined,
    isLiteral: boolean,
  ) {
    this.names = names;
    this.docType = docType;
    this.isLiteral = isLiteral;
    this.source = source;
    this.#words = words;
    this.#values = values;
  }

  /** The DOM's `nodeType`. The record just past the last node has the type 0. */
  type(record: number): number {
    return this.#words[record * RECORD_WORDS] & TYPE_MASK;
  }

  nameId(record: number): number {
    return this.#words[record * RECORD_WORDS] >>> NAME_SHIFT;
  }

  /** The first record past a node and all that it holds. */
  after(record: number): number {
    const type = this.type(record);
    return type === ELEMENT || type === DOCUMENT
      ? this.#words[record * RECORD_WORDS + BODY]
      : record + 1;
  }

  /** The first record past the attributes of `parent`. It is `after(parent)` if there is no child. */
  firstChild(parent: number): number {
    let record = parent + 1;
    while (this.type(record) === ATTRIBUTE) record++;
    return record;
  }

  /** The value of an attribute, or the data of a text, CDATA section, comment or instruction. */
  value(record: number): string {
    const at = record * RECORD_WORDS;
    return this.#values.get(record, this.#words[at], this.#words[at + BODY]);
  }

  /** Fills in `range` for a value. Returns false for indentation, and for what the input does not spell. */
  findValue(record: number, range: ValueRange): boolean {
    const at = record * RECORD_WORDS;
    const head = this.#words[at];
    if (head & (STORED | INDENT)) return false;
    const window = this.#values.locate(record, head, this.#words[at + BODY], range);
    range.text = window.text;
    range.offset = window.start.offset;
    range.isEscaped = (head & ESCAPED) !== 0;
    return true;
  }

  /** False for an attribute that the DTD supplied. */
  isSpecified(attribute: number): boolean {
    return (this.#words[attribute * RECORD_WORDS] & DEFAULTED) === 0;
  }

  /** All text and CDATA below `parent`. */
  textBelow(parent: number): string {
    let text = "";
    for (let record = parent + 1, end = this.after(parent); record < end; record++) {
      const type = this.type(record);
      if (type === TEXT || type === CDATA) text += this.value(record);
    }
    return text;
  }

  /** The first element from `from` on whose name id is set in `wanted`, or else `to`. */
  findElement(wanted: Uint8Array, from: number, to: number): number {
    const words = this.#words;
    for (let at = from * RECORD_WORDS, end = to * RECORD_WORDS; at < end; at += RECORD_WORDS) {
      const head = words[at];
      // The name comes first, as that branch is the easier one to predict.
      if (wanted[head >>> NAME_SHIFT] === 1 && (head & TYPE_MASK) === ELEMENT) return at >> 1;
    }
    return to;
  }
}
