import { detach, type Position } from "@scan/core";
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
import type { Tape } from "../tape/tape.js";
import { collapseSpaces, indentation, normalizeLineEnds } from "../tape/values.js";

const NO_ATTRIBUTES: readonly SuppliedAttribute[] = [];

/**
 * The node that a reader stands on. It cuts strings from the tape's record on request.
 *
 * The engine inlines only so much code into a caller's loop, and a getter only if it is tiny. So the
 * accessors that run for each node leave all but the usual case to another method.
 */
export abstract class CurrentNode {
  tape: Tape;
  /** The tape's words, and the names of its segment. */
  words: Int32Array;
  names: readonly Name[];
  /** Where the node's record is. */
  at = 0;
  head = DOCUMENT;
  /** The open elements, and after an end tag also the one that it closed. */
  open: Name[] = [];
  openCount = 0;
  /** How many elements were open where the reading began. */
  outerDepth = 0;
  /** The name of the last start tag. */
  startName = "";
  /** How many attributes a start tag itself has. */
  writtenCount = 0;
  /** Stands in for `countAttributes` where it is set. */
  knownCount: number | undefined = undefined;
  /** A start tag's defaults, or the fields of the declaration. */
  supplied = NO_ATTRIBUTES;
  /** A start tag's attributes whose declared type is not CDATA. */
  tokenized: ReadonlySet<string> | undefined = undefined;
  /** The segment's text, once values can simply be slices of it. */
  #text: string | undefined = undefined;
  readonly #detaches: boolean;

  constructor(tape: Tape, detaches: boolean) {
    this.tape = tape;
    this.words = tape.words;
    this.names = tape.segment.names;
    this.#detaches = detaches;
  }

  /** Call this when the tape, its words or its segment may have changed. */
  protected followTape(): void {
    this.words = this.tape.words;
    this.names = this.tape.segment.names;
    this.#text = undefined;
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
    return this.words[this.at + START];
  }

  /** The node's source, with its delimiters. */
  get source(): string {
    return this.#isImplied ? "" : this.#range(this.at);
  }

  /** The first unit of that source. */
  get opener(): string {
    return this.#slice(this.start, this.start + 1);
  }

  /** A node in an entity is placed at the outermost reference. */
  get position(): Position {
    const { window, frame } = this.tape.segment;
    return window.locate(frame ? frame.documentStart : this.start);
  }

  get endOffset(): number {
    const { window, frame } = this.tape.segment;
    const end = this.#isImplied ? this.start : this.words[this.at + END];
    return window.start.offset + (frame ? frame.documentEnd : end);
  }

  get #isImplied(): boolean {
    return (this.head & (KIND_MASK | IMPLIED)) === (ELEMENT_END | IMPLIED);
  }

  /** Reads the declaration, unless that is done. Returns false if it has not arrived yet. */
  abstract begin(): boolean;

  /** The value of a text, CDATA section, comment or instruction. */
  get value(): string {
    const { head, at } = this;
    if (head === (TEXT | INDENT)) return indentation(this.words[at + EXTRA]);
    return head === TEXT ? this.#cut(at) : this.handOut(this.#uncommonValue());
  }

  /** Counts a start tag's attributes with its defaults, or the fields of the declaration. */
  countAttributes(): number {
    return this.knownCount ?? (this.kind === DOCUMENT && this.begin() ? this.supplied.length : 0);
  }

  attributeName(index: number): Name {
    return this.isWritten(index)
      ? this.names[this.words[this.attributeRecord(index)] >>> NAME_SHIFT]
      : this.#suppliedAttribute(index).name;
  }

  attributeValue(index: number): string {
    const record = this.attributeRecord(index);
    return this.isWritten(index) &&
      (this.words[record] & (ESCAPED | STORED)) === 0 &&
      this.tokenized === undefined
      ? this.#cut(record)
      : this.#uncommonAttributeValue(index);
  }

  /** Where the attribute's name starts in the segment's text. A default is placed at its tag. */
  attributeStart(index: number): number {
    return this.isWritten(index) ? this.words[this.attributeRecord(index) + EXTRA] : this.start;
  }

  /** Whether the tag itself has an attribute at this index. */
  isWritten(index: number): boolean {
    return index >>> 0 === index && index < this.writtenCount;
  }

  /** The place of a written attribute on the tape. */
  attributeRecord(index: number): number {
    return this.at + RECORD_WORDS * (index + 1);
  }

  /** The index of the attribute with this qualified name, or -1. */
  findAttribute(name: string): number {
    const count = this.countAttributes();
    for (let index = 0; index < count; index++) {
      if (this.attributeName(index).text === name) return index;
    }
    return -1;
  }

  /** Makes a string fit to give to the caller. See the option `detachStrings`. */
  handOut(text: string): string {
    return this.#detaches ? detach(text) : text;
  }

  protected forgetTag(): void {
    this.knownCount = undefined;
    this.writtenCount = 0;
  }

  /** Stands in for `#range` and `handOut`, once values can simply be slices. */
  #cut(record: number): string {
    const { words } = this;
    const text = this.#text;
    return text === undefined
      ? this.handOut(this.#range(record))
      : text.slice(words[record + START], words[record + END]);
  }

  /** The text from a record's START to its END. */
  #range(record: number): string {
    return this.#slice(this.words[record + START], this.words[record + END]);
  }

  #slice(start: number, end: number): string {
    const { window, frame } = this.tape.segment;
    const value = (frame?.text ?? window).slice(start, end);
    if (!this.#detaches) this.#text = frame?.text ?? window.decoded;
    return value;
  }

  #uncommonValue(): string {
    const { head, at, words, kind } = this;
    if (head & STORED) return this.tape.segment.strings[words[at + EXTRA]];
    if (kind === TEXT) return this.#unescape(at, false);
    const start = this.start + (kind === COMMENT ? "<!--" : "<![CDATA[").length;
    const body = this.#slice(start, words[at + END] - "-->".length);
    return head & ESCAPED ? normalizeLineEnds(body) : body;
  }

  #uncommonAttributeValue(index: number): string {
    if (!this.isWritten(index)) return this.handOut(this.#suppliedAttribute(index).value);
    const record = this.attributeRecord(index);
    const head = this.words[record];
    let value: string;
    if (head & STORED) value = this.tape.segment.strings[this.words[record + END]];
    else value = head & ESCAPED ? this.#unescape(record, true) : this.#range(record);
    const isTokenized = this.tokenized?.has(this.attributeName(index).text);
    return this.handOut(isTokenized ? collapseSpaces(value) : value);
  }

  /** Only the document's own text is ever flagged ESCAPED, so the offsets are the window's. */
  #unescape(record: number, isAttribute: boolean): string {
    const { window } = this.tape.segment;
    return window.unescape(this.words[record + START], this.words[record + END], isAttribute);
  }

  #suppliedAttribute(index: number): SuppliedAttribute {
    const count = this.countAttributes();
    const attribute = index < count && this.supplied[index - this.writtenCount];
    if (attribute) return attribute;
    throw new RangeError(`There is no attribute at index ${index}; the node has ${count}`);
  }
}
