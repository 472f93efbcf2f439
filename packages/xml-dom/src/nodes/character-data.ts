// biome-ignore-all lint/complexity/noArguments: only their count tells a missing one from `undefined`
import { domError, requireArguments } from "../errors.js";
import { attach, markChanged } from "../tree/links.js";
import {
  CDATA_SECTION_NODE,
  COMMENT_NODE,
  PROCESSING_INSTRUCTION_NODE,
  TEXT_NODE,
} from "./constants.js";
import { type Document, defaultDocument } from "./document.js";
import { isText } from "./kinds.js";
import { Leaf } from "./leaf.js";
import type { Node } from "./node.js";

/** A node that holds a string. Offsets and counts are in UTF-16 units. */
export abstract class CharacterData extends Leaf {
  /** @internal */
  declare _data: string;

  /** A node made without a document belongs to a shared one until it is inserted. */
  constructor(data = "", document: Document = defaultDocument()) {
    super();
    this._document = document;
    this._parent = null;
    this._previousLink = null;
    this._nextLink = null;
    this._data = typeof data === "string" ? data : String(data);
  }

  get data(): string {
    return this._data;
  }

  set data(value: string | null) {
    this._data = value === null ? "" : String(value);
    markChanged(this._parent);
  }

  override get nodeValue(): string {
    return this._data;
  }

  override set nodeValue(value: string | null) {
    this.data = value ?? "";
  }

  override get textContent(): string {
    return this._data;
  }

  override set textContent(value: string | null) {
    this.data = value ?? "";
  }

  get length(): number {
    return this._data.length;
  }

  substringData(offset: number, count: number): string {
    const start = checkOffset(this, offset);
    return this._data.slice(start, start + (count >>> 0));
  }

  appendData(data: string): void {
    requireArguments("appendData", 1, arguments.length);
    this.data = this._data + String(data);
  }

  insertData(offset: number, data: string): void {
    requireArguments("insertData", 2, arguments.length);
    this.replaceData(offset, 0, data);
  }

  deleteData(offset: number, count: number): void {
    this.replaceData(offset, count, "");
  }

  replaceData(offset: number, count: number, data: string): void {
    requireArguments("replaceData", 3, arguments.length);
    const start = checkOffset(this, offset);
    const old = this._data;
    this.data = old.slice(0, start) + String(data) + old.slice(start + (count >>> 0));
  }

  /** @internal */
  _equals(other: this): boolean {
    return this._data === other._data && this.nodeName === other.nodeName;
  }
}

/** The standard reads offsets as unsigned, so a negative one is past the end. */
function checkOffset({ length }: CharacterData, offset: number): number {
  if (offset >>> 0 <= length) return offset >>> 0;
  throw domError("IndexSizeError", `Offset ${offset} is outside data of length ${length}`);
}

/** A run of text. */
export class Text extends CharacterData {
  get nodeType(): 3 | 4 {
    return TEXT_NODE;
  }

  get nodeName(): string {
    return "#text";
  }

  /** The data of this node and of the text and CDATA siblings that touch it. */
  get wholeText(): string {
    let first: Node = this;
    while (first._previous !== null && isText(first._previous)) first = first._previous;
    let text = "";
    for (let node: Node | null = first; node !== null && isText(node); node = node._next) {
      text += node._data;
    }
    return text;
  }

  /** Moves the data from `offset` on into a new next sibling, and returns that. */
  splitText(offset: number): Text {
    const start = checkOffset(this, offset);
    const rest = new Text(this._data.slice(start), this._document);
    this.data = this._data.slice(0, start);
    if (this._parent !== null) attach(this._parent, rest, this._next);
    return rest;
  }

  /** @internal */
  _copy(document: Document): Text {
    return new Text(this._data, document);
  }
}

/** Text that is written as `<![CDATA[…]]>`. */
export class CDATASection extends Text {
  override get nodeType(): 4 {
    return CDATA_SECTION_NODE;
  }

  override get nodeName(): string {
    return "#cdata-section";
  }

  /** @internal */
  override _copy(document: Document): CDATASection {
    return new CDATASection(this._data, document);
  }
}

/** A comment. */
export class Comment extends CharacterData {
  get nodeType(): 8 {
    return COMMENT_NODE;
  }

  get nodeName(): string {
    return "#comment";
  }

  /** @internal */
  _copy(document: Document): Comment {
    return new Comment(this._data, document);
  }
}

/** `<?target data?>`. The XML declaration is not one. */
export class ProcessingInstruction extends CharacterData {
  readonly #target: string;

  /** @internal */
  constructor(target: string, data: string, document: Document) {
    super(data, document);
    this.#target = target;
  }

  get nodeType(): 7 {
    return PROCESSING_INSTRUCTION_NODE;
  }

  get nodeName(): string {
    return this.#target;
  }

  get target(): string {
    return this.#target;
  }

  /** @internal */
  _copy(document: Document): ProcessingInstruction {
    return new ProcessingInstruction(this.#target, this._data, document);
  }
}
