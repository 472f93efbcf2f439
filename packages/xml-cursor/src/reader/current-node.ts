import type { Position } from "@scan/core";
import type { SuppliedAttribute } from "../dtd/dtd.js";
import {
  CDATA,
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
import type { Tape } from "../tape/tape.js";
import {
  collapseSpaces,
  indentation,
  normalizeLineEnds,
  unescapeAttribute,
  unescapeText,
} from "../tape/values.js";

export const NO_ATTRIBUTES: readonly SuppliedAttribute[] = [];

/** The node that a reader stands on. It cuts strings from the tape's record on request. */
export class CurrentNode {
  tape: Tape;
  /** Where the node's record is. */
  at = 0;
  head = DOCUMENT;
  /** The open elements, and after an end tag also the one that it closed. */
  open: Name[] = [];
  openCount = 0;
  /** How many elements were open where the reading began. */
  outerDepth = 0;
  /** A start tag's defaults, or the fields of the declaration. */
  supplied = NO_ATTRIBUTES;
  /** A start tag's attributes whose declared type is not CDATA. */
  tokenized: ReadonlySet<string> | undefined = undefined;

  constructor(tape: Tape) {
    this.tape = tape;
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
    if (this.#isImplied) return "";
    return this.tape.segment.text.slice(this.start, this.tape.words[this.at + END]);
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

  /** The value of a text, CDATA section, comment or instruction. */
  get value(): string {
    const { head, at } = this;
    const { words, segment } = this.tape;
    if (head === TEXT) return segment.text.slice(words[at + START], words[at + END]);
    if (head & INDENT) return indentation(words[at + EXTRA]);
    if (head & STORED) return segment.strings[words[at + EXTRA]];
    if (head === (TEXT | ESCAPED))
      return unescapeText(segment.text, words[at + START], words[at + END]);
    const opener = (head & KIND_MASK) === COMMENT ? "<!--" : "<![CDATA[";
    const body = segment.text.slice(words[at + START] + opener.length, words[at + END] - 3);
    return head === CDATA || head === COMMENT ? body : normalizeLineEnds(body);
  }

  /** How many attributes the tag itself has. */
  get writtenCount(): number {
    return this.kind === ELEMENT_START ? this.tape.words[this.at + EXTRA] : 0;
  }

  get attributeCount(): number {
    const { kind } = this;
    if (kind === ELEMENT_START) return this.tape.words[this.at + EXTRA] + this.supplied.length;
    return kind === DOCUMENT ? this.supplied.length : 0;
  }

  attributeName(index: number): Name {
    if (!this.#isWritten(index)) return this.#suppliedAttribute(index).name;
    const { words, segment } = this.tape;
    return segment.names[words[this.#attributeRecord(index)] >>> NAME_SHIFT];
  }

  attributeValue(index: number): string {
    if (!this.#isWritten(index)) return this.#suppliedAttribute(index).value;
    const { words, segment } = this.tape;
    const record = this.#attributeRecord(index);
    const head = words[record];
    const start = words[record + START];
    const end = words[record + END];
    let value: string;
    if ((head & (ESCAPED | STORED)) === 0) value = segment.text.slice(start, end);
    else value = head & STORED ? segment.strings[end] : unescapeAttribute(segment.text, start, end);
    return this.tokenized?.has(segment.names[head >>> NAME_SHIFT].text)
      ? collapseSpaces(value)
      : value;
  }

  /** Where the attribute's name starts in the segment's text. A default is placed at its tag. */
  attributeStart(index: number): number {
    return this.#isWritten(index)
      ? this.tape.words[this.#attributeRecord(index) + EXTRA]
      : this.start;
  }

  /** The index of the attribute with this qualified name, or -1. */
  findAttribute(name: string): number {
    const count = this.attributeCount;
    for (let index = 0; index < count; index++) {
      if (this.attributeName(index).text === name) return index;
    }
    return -1;
  }

  #isWritten(index: number): boolean {
    return index >>> 0 === index && index < this.writtenCount;
  }

  #attributeRecord(index: number): number {
    return this.at + RECORD_WORDS * (index + 1);
  }

  #suppliedAttribute(index: number): SuppliedAttribute {
    const count = this.attributeCount;
    const attribute = index < count && this.supplied[index - this.writtenCount];
    if (attribute) return attribute;
    throw new RangeError(`There is no attribute at index ${index}; the node has ${count}`);
  }
}
