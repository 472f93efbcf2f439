import { xml11RestrictedChars, xmlChars } from "@scan/core";
import { LAST_ASCII } from "../ascii.js";
import type { Dtd, Entity } from "../dtd/dtd.js";
import { quote, type XmlError, type XmlErrorCode } from "../errors.js";
import { FaultCounter, FaultPolicy } from "../faults.js";
import type { DocumentInput } from "../input/document-input.js";
import { type EntityFrame, errorAt, type Place } from "../input/place.js";
import type { TextWindow } from "../input/text-window.js";
import { type CursorOptions, type Limits, LONGEST_STRING, resolveLimits } from "../options.js";
import { currentNameTable, type NameTable } from "../tape/names.js";
import type { Declaration } from "./declaration.js";
import { isBadByte, Rereading } from "./rereading.js";
import {
  ASCII_FLAGS,
  isXml11LineEnd,
  NAME,
  NAME_START,
  skipBlanks,
  skipName,
  skipNameChar,
  XML_11_STOP,
} from "./units.js";

/** Thrown when a token runs past the window. The tokenizer starts it again with more text. */
export const NEEDS_MORE: unique symbol = Symbol("needs more");

/** What `peek` gives at the end of the document or of an entity. */
export const END_OF_TEXT = -1;

/** What a fault in an entity counts as expanded text: reporting it takes about as long. */
const FAULT_COST = 256;

/** The read position of the tokenizer and the DTD parser, in the document or in an entity. */
export class Source implements Place {
  readonly input: DocumentInput;
  readonly options: CursorOptions;
  readonly limits: Required<Limits>;
  readonly policy: FaultPolicy;
  readonly faults = new FaultCounter();
  window: TextWindow;
  frame: EntityFrame | undefined = undefined;
  /** The frame's text, or else the window's, which is `""` while only the kernel reads it. */
  text: string;
  at = 0;
  /** Whether nothing can follow the document's `text`. */
  isComplete = false;
  /** Where in the window the current token starts. */
  tokenStart = 0;
  /** Whether the reader has yet to take the tokens before this one. See `requireTurn`. */
  isAhead = false;
  /** Whether no one reads the text, so that an entity from an unread DTD is not missed. */
  onlyChecks = false;
  names: NameTable = currentNameTable();
  declaration: Declaration | undefined = undefined;
  dtd: Dtd | undefined = undefined;
  isStandalone = false;
  /** `XML_11_STOP` in an XML 1.1 document, and otherwise 0. Set through `version`. */
  versionStop = 0;
  readonly rereading = new Rereading();
  /** Elements or conditional sections that have begun in entities and not ended. */
  openInEntities = 0;
  /** Units that entities have expanded to. */
  expanded = 0;
  /** Units of external entities, which count as input. */
  loaded = 0;
  /** Entries stay, as deleting and adding one key over and over is slow in a large map. */
  #openEntities: Map<Entity, boolean> | undefined = undefined;
  /** If set, gets the length of the value being built at each offset where the building resumes. */
  valueLengths: Map<number, number> | undefined = undefined;

  constructor(input: DocumentInput, options: CursorOptions) {
    this.input = input;
    this.options = options;
    this.limits = resolveLimits(options.limits);
    this.policy = new FaultPolicy(options);
    this.window = input.window;
    this.text = input.window.text;
  }

  /** The version whose rules hold. XML 1.0 §2.8 has any other 1.x read as 1.0. */
  get version(): string {
    return this.versionStop ? "1.1" : "1.0";
  }

  set version(declared: string) {
    this.versionStop = declared === "1.1" ? XML_11_STOP : 0;
  }

  /** Copies the state of `other`, which must be between tokens. */
  copyFrom(other: Source): void {
    const { frame, text, at, isComplete, tokenStart, dtd, isStandalone, version } = other;
    const { openInEntities, expanded, loaded } = other;
    Object.assign(this, { frame, text, at, isComplete, tokenStart, dtd, isStandalone, version });
    Object.assign(this, { openInEntities, expanded, loaded });
    Object.assign(this.rereading, other.rereading);
    this.declaration = other.declaration;
    this.policy.handler = other.policy.handler;
    this.#openEntities = other.frame && new Map(other.#openEntities);
  }

  /** The next unit, or `END_OF_TEXT`. */
  peek(): number {
    if (this.at < this.text.length) return this.text.charCodeAt(this.at);
    this.#requireEnd();
    return END_OF_TEXT;
  }

  /** Like `peek`, further on. It keeps to the token limit, past which no chunk would be fetched. */
  peekAt(at: number): number {
    if (at < this.text.length) {
      this.checkTokenLength(at);
      return this.text.charCodeAt(at);
    }
    this.#requireEnd();
    return END_OF_TEXT;
  }

  lookingAt(literal: string): boolean {
    for (let index = 0; index < literal.length; index++) {
      if (this.peekAt(this.at + index) !== literal.charCodeAt(index)) return false;
    }
    return true;
  }

  /** Moves past `literal` if it is next. */
  accept(literal: string): boolean {
    const isNext = this.lookingAt(literal);
    if (isNext) this.at += literal.length;
    return isNext;
  }

  /** The offset of the next `literal` from `from` on, or -1 if there is none. */
  find(literal: string, from: number): number {
    const found = this.text.indexOf(literal, from);
    if (found < 0) this.#requireEnd();
    this.checkTokenLength(found < 0 ? this.text.length : found);
    return found;
  }

  /** Returns whether there were any. */
  skipBlanks(): boolean {
    const { text, at: from } = this;
    this.at = skipBlanks(text, from, text.length);
    // An entity's line ends are LF by now, so there these chars came from references.
    while (this.versionStop && !this.frame && isXml11LineEnd(text.charCodeAt(this.at))) {
      this.at = skipBlanks(text, this.at + 1, text.length);
    }
    return this.at > from;
  }

  /** Reads a name, or gives `""` and stays. */
  readName(first: number = NAME_START): string {
    const start = this.at;
    this.at = skipName(this.text, start, first);
    const reread = isBadByte(this.peek()) && this.rereading.name(this, start);
    return reread || this.text.slice(start, this.at);
  }

  /** Stands in for `readName` in tags, hashing as it goes. Gives the name's id, or -1. */
  readNameId(): number {
    const { text, at: start } = this;
    let at = skipNameChar(text, start, NAME_START);
    let hash = at > start ? text.charCodeAt(start) : 0;
    while (at > start && at < text.length) {
      const unit = text.charCodeAt(at);
      if (unit > LAST_ASCII) {
        const next = skipNameChar(text, at, NAME);
        if (next === at) break;
        at = next;
      } else if ((ASCII_FLAGS[unit] & NAME) !== 0) at++;
      else break;
      hash = (Math.imul(hash, 31) + unit) | 0;
    }
    this.at = at;
    const reread = isBadByte(this.peek()) && this.rereading.name(this, start);
    if (reread) return this.names.idOf(reread);
    return at > start ? this.names.idOfRange(text, start, at, hash) : -1;
  }

  /** Goes into an entity whose reference runs from `referenceStart` to here. */
  enter(entity: Entity, text: string, referenceStart: number, mustBalance: boolean): void {
    const parent = this.frame;
    this.frame = {
      entity,
      text,
      parent,
      fileStart: parent && !parent.entity.loaded ? parent.fileStart : referenceStart,
      referenceEnd: this.at,
      documentStart: parent ? parent.documentStart : referenceStart,
      documentEnd: parent ? parent.documentEnd : this.at,
      external: entity.loaded?.window ?? parent?.external,
      openOnEntry: mustBalance ? this.openInEntities : -1,
    };
    this.#openEntities ??= new Map();
    this.#openEntities.set(entity, true);
    this.text = text;
    this.at = 0;
  }

  /** Goes back to just past the reference to the current entity. */
  leave(): void {
    const { entity, parent, referenceEnd } = this.frame as EntityFrame;
    this.#openEntities?.set(entity, false);
    this.frame = parent;
    this.text = parent ? parent.text : this.window.text;
    this.at = referenceEnd;
  }

  isInside(entity: Entity): boolean {
    return this.#openEntities?.get(entity) === true;
  }

  /** Whether `count` more expanded units pass the limit, given the input read up to `offset`. */
  exceedsExpansion(count: number, offset: number): boolean {
    this.expanded += count;
    const { entityThreshold, entityAmplification } = this.limits;
    return (
      this.expanded > entityThreshold &&
      this.expanded > entityAmplification * (offset + this.loaded)
    );
  }

  /** Throws if the token, which reaches at least to `end`, is too long. */
  checkTokenLength(end: number): void {
    if (end - this.tokenStart > this.limits.tokenLength && !this.frame) throw this.tokenTooLong();
  }

  tokenTooLong(): XmlError {
    const { tokenLength } = this.limits;
    const remedy =
      tokenLength < LONGEST_STRING
        ? 'raise "limits.tokenLength" to read it'
        : "a string cannot be longer";
    const reason = `One token is longer than ${tokenLength} characters; ${remedy}`;
    return errorAt(
      { window: this.window, frame: undefined },
      this.tokenStart,
      "token-limit",
      reason,
    );
  }

  error(code: XmlErrorCode, reason: string, at: number = this.at): XmlError {
    // Past the limit the text may not have arrived, and chunking must not change the error.
    this.checkTokenLength(Math.max(at, this.at));
    if (this.frame) this.expanded += FAULT_COST;
    return errorAt(this, at, code, reason);
  }

  /** Faults and entities have effects, which must come in document order. */
  requireTurn(): void {
    if (this.isAhead) throw NEEDS_MORE;
  }

  /** Reports a fault. If this returns, the caller recovers. */
  fault(code: XmlErrorCode, reason: string, at: number = this.at): void {
    this.requireTurn();
    if (this.faults.isNew()) this.policy.report(this.error(code, reason, at));
  }

  report(error: XmlError): void {
    this.requireTurn();
    if (this.faults.isNew()) this.policy.report(error);
  }

  /** The error for finding what is next instead of `expected`. */
  unexpected(code: XmlErrorCode, expected: string): XmlError {
    if (this.peek() === END_OF_TEXT) {
      if (this.frame) return this.error(code, `Expected ${expected}, but the entity ends`);
      return this.error("unexpected-end", `Expected ${expected}, but the input ends`);
    }
    const point = this.text.codePointAt(this.at) as number;
    if (!xmlChars.has(point)) return this.forbiddenChar();
    return this.error(code, `Expected ${expected}, but found ${describeChar(point)}`);
  }

  /** The error for the next char, which XML does not allow. */
  forbiddenChar(): XmlError {
    const unit = this.text.charCodeAt(this.at);
    const decoder = this.frame ? this.frame.entity.loaded?.feed : this.input;
    const badBytes = decoder?.describeBadByte(unit);
    if (badBytes) return this.error("invalid-bytes", badBytes);
    const rule =
      this.versionStop && xml11RestrictedChars.has(unit)
        ? "1.1 allows only a reference to"
        : "does not allow";
    return this.error("invalid-character", `XML ${rule} the character ${describeChar(unit)}`);
  }

  /** Does nothing if the text really ends where it does. */
  #requireEnd(): void {
    if (this.frame) return;
    this.checkTokenLength(this.text.length);
    if (!this.isComplete) throw NEEDS_MORE;
  }
}

function describeChar(point: number): string {
  const char = String.fromCodePoint(point);
  if (char === " ") return "a space";
  if (!/[\p{C}\p{Z}]/u.test(char)) return quote(char);
  return `U+${point.toString(16).toUpperCase().padStart(4, "0")}`;
}
