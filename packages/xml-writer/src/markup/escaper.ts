import { type CharSwitch, xml11Chars, xml11RestrictedChars, xmlChars } from "@scan/core";
import { type Fail, show } from "../errors.js";
import { type ByteBuffer, SEGMENT_LENGTH } from "../output/byte-buffer.js";
import type { Charset } from "../output/charset.js";
import { NOTHING, PACKED_HEAD, type Packed } from "../output/packed.js";
import { lengthOf } from "../output/units.js";
import { encodeInto, segmentEnd } from "../output/utf8.js";
import type { Settings } from "../settings.js";
import {
  type Context,
  type Contexts,
  NARROW_CONTEXTS,
  nextStop,
  prepareStops,
  UNICODE_CONTEXTS,
} from "./contexts.js";
import { copySegment, segment } from "./long-value.js";
import { copyShort, NO_QUOTE } from "./short-value.js";

const CARRIAGE_RETURN = 0x0d;
const DELETE = 0x7f;
const REPLACEMENT_CHARACTER = 0xfffd;

/** XML 1.1 takes these only as references, or else reads them as line ends. XML 1.1 §2.2, §2.11. */
function needsReferenceInXml11(code: number): boolean {
  return xml11RestrictedChars.has(code) || code === 0x85 || code === 0x2028;
}

function widthOf(code: number): number {
  return code > 0xffff ? 2 : 1;
}

function describe(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Makes values fit to be written, so that a reader gets them back as they are. */
export class Escaper {
  contexts: Contexts = UNICODE_CONTEXTS;
  isXml11 = false;
  declare private readonly buffer: ByteBuffer;
  readonly #charset: Charset;
  readonly #onInvalid: Settings["invalidCharacters"];
  readonly #fail: Fail;
  #allowed: CharSwitch = xmlChars;

  constructor(buffer: ByteBuffer, { charset, invalidCharacters }: Settings, fail: Fail) {
    this.buffer = buffer;
    this.#charset = charset;
    this.#onInvalid = invalidCharacters;
    this.#fail = fail;
    this.useVersion("1.0");
    prepareStops();
  }

  /** Keeps to what a reader of this version of XML needs. */
  useVersion(version: string): void {
    this.isXml11 = version === "1.1";
    this.contexts = this.isXml11 || this.#charset.has ? NARROW_CONTEXTS : UNICODE_CONTEXTS;
    this.#allowed = this.isXml11 ? xml11Chars : xmlChars;
  }

  /**
   * Writes `lead`, and then `text` with the references that it needs, checking it in the same pass.
   * If it is refused, neither is written.
   */
  write(lead: Packed, text: string, context: Context): void {
    if (copyShort(this.buffer, lead, text, context, NO_QUOTE) === false)
      this.#writeAny(lead, text, context);
  }

  /** Writes whole CDATA sections of valid text. What a section cannot hold goes between two. */
  writeCDATA(text: string): void {
    const { buffer } = this;
    let start = 0;
    for (let at = this.#nextUnfit(text, 0); at >= 0; at = this.#nextUnfit(text, start)) {
      const code = text.codePointAt(at) as number;
      if (at > start) this.writeSection(text.slice(start, at));
      buffer.append(`&#${code};`);
      start = at + widthOf(code);
    }
    if (start < text.length || start === 0) this.writeSection(text.slice(start));
  }

  /** Writes text that `isLiteral` as CDATA. */
  writeSection(text: string): void {
    const { buffer } = this;
    buffer.append("<![CDATA[");
    let start = 0;
    for (let at = text.indexOf("]]>"); at >= 0; at = text.indexOf("]]>", start)) {
      buffer.append(text.slice(start, at + 2));
      buffer.append("]]><![CDATA[");
      start = at + 2;
    }
    buffer.append(text.slice(start));
    buffer.append("]]>");
  }

  /** A quick test: if true, `text` can stand as it is where no reference can. */
  isLiteral(text: string): boolean {
    return nextStop(text, 0, this.contexts.literal) < 0;
  }

  /** Text for a place that has no references, such as a comment. `place` names it in errors. */
  literal(text: string, place: string): string {
    if (this.isLiteral(text)) return text;
    const valid = this.valid(text);
    const at = this.#nextUnfit(valid, 0, false);
    if (at < 0) return valid;
    const code = valid.codePointAt(at) as number;
    if (code === CARRIAGE_RETURN) {
      const reason = `A carriage return in ${place} would be read back as a line feed`;
      this.#fail("invalid-character", reason);
    }
    const limit = this.canEncode(code) ? "XML 1.1" : this.#charset.label;
    const reason = `${limit} needs a reference for ${describe(code)}, and ${place} cannot hold one`;
    return this.#fail("unencodable-character", reason);
  }

  /** Fits a value that a printer has escaped to the encoding, which a printer knows nothing of. */
  encodable(printed: string): string {
    if (this.contexts === UNICODE_CONTEXTS) return printed;
    return printed.replace(/[^\t\n\r -~]/gu, (char) => this.#spell(char.codePointAt(0) as number));
  }

  /** Whether the output's encoding has the character. */
  canEncode(code: number): boolean {
    return code < DELETE || this.#charset.has?.(code) !== false;
  }

  canEncodeAll(text: string): boolean {
    if (this.#charset.has === undefined) return true;
    for (const [char] of text.matchAll(/[\x7f-\u{10ffff}]/gu)) {
      if (!this.canEncode(char.codePointAt(0) as number)) return false;
    }
    return true;
  }

  /** Applies the `invalidCharacters` option, and nothing else. What it gives is never refused. */
  valid(text: string): string {
    const context = UNICODE_CONTEXTS.literal;
    let valid = "";
    let start = 0;
    for (let at = nextStop(text, 0, context); at >= 0; ) {
      const code = text.codePointAt(at) as number;
      if (!this.#allowed.has(code)) {
        if (this.#onInvalid === "error") this.#refuse(text, at);
        valid += text.slice(start, at) + (this.#onInvalid === "drop" ? "" : "\uFFFD");
        start = at + 1;
      }
      at = nextStop(text, at + widthOf(code), context);
    }
    return start === 0 ? text : valid + text.slice(start);
  }

  #writeAny(lead: Packed, text: string, context: Context): void {
    const { buffer } = this;
    const start = buffer.length;
    buffer.appendPacked(lead);
    if (lead.size > PACKED_HEAD && copyShort(buffer, NOTHING, text, context, NO_QUOTE)) return;
    if (this.#tryWrite(text, context, false)) return;
    buffer.truncate(start);
    const valid = this.valid(text);
    buffer.appendPacked(lead);
    this.#tryWrite(valid, context, true);
  }

  /** Unless the text `isValid`, gives up at what XML forbids, and at what a lone surrogate becomes. */
  #tryWrite(text: string, context: Context, isValid: boolean): boolean {
    const { buffer } = this;
    const length = lengthOf(text);
    for (let start = 0; start < length; ) {
      const end = segmentEnd(text, start, SEGMENT_LENGTH);
      const size = encodeInto(end - start === length ? text : text.slice(start, end), segment);
      for (let at = copySegment(buffer, 0, size, context); at < size; ) {
        const lead = segment[at];
        const width = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
        let code = width === 1 ? lead : lead & (0x7f >> width);
        for (let index = 1; index < width; index++)
          code = (code << 6) | (segment[at + index] & 0x3f);
        if (!isValid && (code === REPLACEMENT_CHARACTER || !this.#allowed.has(code))) return false;
        if (this.#canHold(code))
          for (let index = 0; index < width; index++) buffer.appendByte(segment[at + index]);
        else buffer.append(`&#${code};`);
        at = copySegment(buffer, at + width, size, context);
      }
      start = end;
    }
    return true;
  }

  /** Whether a character that XML allows can stand as itself. A disputed one does only if it must. */
  #canHold(code: number, hasReferences = true): boolean {
    if (hasReferences && code >= DELETE && this.#charset.isDisputed?.(code)) return false;
    return this.canEncode(code) && !(this.isXml11 && needsReferenceInXml11(code));
  }

  #spell(code: number): string {
    return this.#canHold(code) ? String.fromCodePoint(code) : `&#${code};`;
  }

  #refuse(text: string, at: number): never {
    const char = describe(text.charCodeAt(at));
    const reason = `XML forbids ${char}, at index ${at} of ${show(text)}; set "invalidCharacters" to "replace" or "drop" to go on`;
    return this.#fail("invalid-character", reason);
  }

  /** The next character of valid text that only a reference can stand for, or -1. */
  #nextUnfit(text: string, from: number, hasReferences = true): number {
    const context = this.contexts.literal;
    for (let at = nextStop(text, from, context); at >= 0; ) {
      const code = text.codePointAt(at) as number;
      if (code === CARRIAGE_RETURN || !this.#canHold(code, hasReferences)) return at;
      at = nextStop(text, at + widthOf(code), context);
    }
    return -1;
  }
}
