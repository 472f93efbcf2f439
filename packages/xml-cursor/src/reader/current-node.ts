import type { Position } from "@scan/core";
import type { SuppliedAttribute } from "../dtd/dtd.js";
import {
  COMMENT,
  DOCUMENT,
  ELEMENT_END,
  ELEMENT_START,
  END,
  ESCAPED,
  EXTRA,
  IMPLIED,
  INDENT,
  KIND_MASK,
  NAME_SHIFT,
  RECORD_WORDS,
  START,
  STORED,
  TEXT,
} from "../tape/layout.js";
import type { Name } from "../tape/names.js";
import type { Segment, Tape } from "../tape/tape.js";
import { collapseSpaces, indentation, normalizeLineEnds } from "../tape/values.js";

const NO_ATTRIBUTES: readonly SuppliedAttribute[] = [];

function sliceUndecoded(segment: Segment, start: number, end: number): string {
  const value = segment.window.slice(start, end);
  segment.text = segment.window.decoded;
  return value;
}

function slice(segment: Segment, start: number, end: number): string {
  const { text } = segment;
  return text === undefined ? sliceUndecoded(segment, start, end) : text.slice(start, end);
}

/** The text from a record's START to its END. */
function cut({ words, segment }: Tape, record: number): string {
  return slice(segment, words[record + START], words[record + END]);
}

/** The node that a reader stands on. It cuts strings from the tape's record on request. */
export abstract class CurrentNode {
  tape: Tape;
  /** Where the node's record is. */
  at = 0;
  head = DOCUMENT;
  /** The open elements, and after an end tag also the one that it closed. */
  open: Name[] = [];
  openCount = 0;
  /** How many elements were open where the reading began. */
  outerDepth = 0;
  // The engine inlines a getter only if it is tiny, so the next three are kept ready for `NodeView`.
  /** The name of a start tag. */
  startName: string | undefined = undefined;
  /** How many attributes a start tag itself has. */
  writtenCount = 0;
  /** Stands in for `countAttributes` where it is set. */
  knownCount: number | undefined = undefined;
  /** A start tag's defaults, or the fields of the declaration. */
  supplied = NO_ATTRIBUTES;
  /** A start tag's attributes whose declared type is not CDATA. */
  tokenized: ReadonlySet<string> | undefined = undefined;

  constructor(tape: Tape) {
    this.tape = tape;
  }

  /** Takes over every field but the tape. `Object.assign` is too slow to run for each record. */
  protected standOn(other: CurrentNode): void {
    this.at = other.at;
    this.head = other.head;
    this.open = other.open.slice(0, other.openCount + 1);
    this.openCount = other.openCount;
    this.outerDepth = other.outerDepth;
    this.startName = other.startName;
    this.writtenCount = other.writtenCount;
    this.knownCount = other.knownCount;
    this.supplied = other.supplied;
    this.tokenized = other.tokenized;
  }

  get kind(): number {
    return this.head & KIND_MASK;
  }

  get depth(): number {
    const { kind } = this;
    if (kind >= DOCUMENT) return 0;
    return this.outerDepth + (kind === ELEMENT_START ? this.openCount : this.openCount + 1);
  }

  /** The name of a start or end tag. */
  get element(): Name {
    return this.open[this.kind === ELEMENT_END ? this.openCount : this.openCount - 1];
  }

  /** Where the node's source starts in the segment's text. */
  get start(): number {
    return this.tape.words[this.at + START];
  }

  /** The node's source, with its delimiters. */
  get source(): string {
    return this.#isImplied ? "" : cut(this.tape, this.at);
  }

  /** The first unit of that source. */
  get opener(): string {
    return slice(this.tape.segment, this.start, this.start + 1);
  }

  /** A node in an entity is placed at the outermost reference. */
  get position(): Position {
    const { window, frame } = this.tape.segment;
    return window.locate(frame ? frame.documentStart : this.start);
  }

  get endOffset(): number {
    const { window, frame } = this.tape.segment;
    const end = this.#isImplied ? this.start : this.tape.words[this.at + END];
    return window.start.offset + (frame ? frame.documentEnd : end);
  }

  get #isImplied(): boolean {
    return (this.head & (KIND_MASK | IMPLIED)) === (ELEMENT_END | IMPLIED);
  }

  /** Reads the declaration, unless that is done. Returns false if it has not arrived yet. */
  abstract begin(): boolean;

  /** The value of a text, CDATA section, comment or instruction. */
  get value(): string {
    const { head, tape } = this;
    if (head === (TEXT | INDENT)) return indentation(tape.words[this.at + EXTRA]);
    return head === TEXT ? cut(tape, this.at) : this.#uncommonValue();
  }

  /** Counts a start tag's attributes with its defaults, or the fields of the declaration. */
  countAttributes(): number {
    return this.knownCount ?? (this.kind === DOCUMENT && this.begin() ? this.supplied.length : 0);
  }

  attributeName(index: number): Name {
    const record = this.#attributeRecord(index);
    if (record === 0) return this.#suppliedAttribute(index).name;
    return this.tape.segment.names[this.tape.words[record] >>> NAME_SHIFT];
  }

  attributeValue(index: number): string {
    const { tape } = this;
    const record = this.#attributeRecord(index);
    return record > 0 &&
      (tape.words[record] & (ESCAPED | STORED)) === 0 &&
      this.tokenized === undefined
      ? cut(tape, record)
      : this.#uncommonAttributeValue(index);
  }

  /** Where the attribute's name starts in the segment's text. A default is placed at its tag. */
  attributeStart(index: number): number {
    const record = this.#attributeRecord(index);
    return record > 0 ? this.tape.words[record + EXTRA] : this.start;
  }

  /** The index of the attribute with this qualified name, or -1. */
  findAttribute(name: string): number {
    const count = this.countAttributes();
    for (let index = 0; index < count; index++) {
      if (this.attributeName(index).text === name) return index;
    }
    return -1;
  }

  protected forgetTag(): void {
    this.startName = this.knownCount = undefined;
    this.writtenCount = 0;
  }

  /** Gives 0 unless the attribute is written in the tag. */
  #attributeRecord(index: number): number {
    return index >>> 0 === index && index < this.writtenCount
      ? this.at + RECORD_WORDS * (index + 1)
      : 0;
  }

  #uncommonValue(): string {
    const { head, at, tape, kind } = this;
    if (head & STORED) return tape.segment.strings[tape.words[at + EXTRA]];
    if (kind === TEXT) return this.#unescape(at, false);
    const start = this.start + (kind === COMMENT ? "<!--" : "<![CDATA[").length;
    const body = slice(tape.segment, start, tape.words[at + END] - "-->".length);
    return head & ESCAPED ? normalizeLineEnds(body) : body;
  }

  #uncommonAttributeValue(index: number): string {
    const record = this.#attributeRecord(index);
    if (record === 0) return this.#suppliedAttribute(index).value;
    const { tape } = this;
    const head = tape.words[record];
    let value: string;
    if (head & STORED) value = tape.segment.strings[tape.words[record + END]];
    else if (head & ESCAPED) value = this.#unescape(record, true);
    else value = cut(tape, record);
    return this.tokenized?.has(this.attributeName(index).text) ? collapseSpaces(value) : value;
  }

  /** Only the document's own text is ever flagged ESCAPED, so the offsets are the window's. */
  #unescape(record: number, isAttribute: boolean): string {
    const { words, segment } = this.tape;
    return segment.window.unescape(words[record + START], words[record + END], isAttribute);
  }

  #suppliedAttribute(index: number): SuppliedAttribute {
    const count = this.countAttributes();
    const attribute = index < count && this.supplied[index - this.writtenCount];
    if (attribute) return attribute;
    throw new RangeError(`There is no attribute at index ${index}; the node has ${count}`);
  }
}
