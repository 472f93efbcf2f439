import { xmlChars } from "@scan/core";
import { type Fail, show } from "../errors.js";
import type { Charset } from "../output/charset.js";
import { LINKED_LENGTH, type Packed, pack, UnitBuffer } from "../output/unit-buffer.js";
import type { Settings } from "../settings.js";
import { type Context, type Contexts, contextsFor, nextStop, STOPS } from "./contexts.js";

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&apos;",
};

/** By unit, up to `>`. */
const REFERENCES: readonly Packed[] = /* @__PURE__ */ Array.from({ length: 0x3f }, (_, unit) =>
  pack(ENTITIES[String.fromCharCode(unit)] ?? `&#${unit};`),
);

/** Below this length, reading a string unit by unit beats loading it into a buffer. */
const SHORT_TEXT = 64;
/** The longest part of a value that a buffer copies. */
const SEGMENT_LENGTH = LINKED_LENGTH - 1;
const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const REPLACEMENT_CHARACTER = 0xfffd;

/** Holds the part of a value that is being escaped. Nothing else runs meanwhile, so one will do. */
let segment: UnitBuffer | undefined;

/** Whether a character that a context stops at is one that XML allows and that means something. */
function isMarkup(code: number): boolean {
  if (code >= SPACE) return code < REFERENCES.length;
  return code === LINE_FEED || code === CARRIAGE_RETURN || code === TAB;
}

/** XML 1.1 takes these only as references, or else reads them as line ends. XML 1.1 §2.2, §2.11. */
function isRestrictedInXml11(code: number): boolean {
  return (code >= 0x7f && code <= 0x9f) || code === 0x2028;
}

function widthOf(code: number): number {
  return code > 0xffff ? 2 : 1;
}

function describe(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Makes values fit to be written, so that a reader gets them back as they are. */
export class Escaper {
  contexts: Contexts;
  readonly #buffer: UnitBuffer;
  readonly #charset: Charset;
  readonly #onInvalid: Settings["invalidCharacters"];
  readonly #fail: Fail;
  /** Whether a character from U+007F up can stand as itself. Absent if all can. */
  #canHold: ((code: number) => boolean) | undefined;

  constructor(buffer: UnitBuffer, { charset, invalidCharacters }: Settings, fail: Fail) {
    this.contexts = contextsFor(charset.has !== undefined);
    this.#buffer = buffer;
    this.#charset = charset;
    this.#onInvalid = invalidCharacters;
    this.#fail = fail;
    this.#canHold = charset.has;
  }

  /** Also keeps to what a reader of XML 1.1 needs. */
  useXml11(): void {
    const { has } = this.#charset;
    this.contexts = contextsFor(true);
    this.#canHold = (code) => !isRestrictedInXml11(code) && (has?.(code) ?? true);
  }

  /**
   * Writes `text` with the references that it needs, checking it in the same pass. If it is
   * refused, the `lead` units that the caller wrote before it are taken back too.
   */
  write(text: string, context: Context, lead = 0): void {
    const isShort = text.length < SHORT_TEXT;
    if (isShort && this.#buffer.appendUnless(text, STOPS, context.mask)) return;
    this.#writeRuns(text, context, lead);
  }

  /** Writes whole CDATA sections of valid text. What a section cannot hold goes between two. */
  writeCDATA(text: string): void {
    const buffer = this.#buffer;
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
    const buffer = this.#buffer;
    buffer.append("<![CDATA[");
    buffer.append(text.includes("]]>") ? text.replaceAll("]]>", "]]]]><![CDATA[>") : text);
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
    const at = this.#nextUnfit(valid, 0);
    if (at < 0) return valid;
    const code = valid.codePointAt(at) as number;
    if (code === CARRIAGE_RETURN) {
      const reason = `A carriage return in ${place} would be read back as a line feed`;
      this.#fail("invalid-character", reason);
    }
    const limit = this.#charset.has?.(code) === false ? this.#charset.label : "XML 1.1";
    const reason = `${limit} needs a reference for ${describe(code)}, and ${place} cannot hold one`;
    return this.#fail("unencodable-character", reason);
  }

  /** Fits a value that a printer has escaped to the encoding, which a printer knows nothing of. */
  encodable(printed: string): string {
    const canHold = this.#canHold;
    if (!canHold) return printed;
    return printed.replace(/[\x7f-\u{10ffff}]/gu, (char) => {
      const code = char.codePointAt(0) as number;
      return canHold(code) ? char : `&#${code};`;
    });
  }

  /** Applies the `invalidCharacters` option, and nothing else. What it gives is never refused. */
  valid(text: string): string {
    const context = contextsFor(false).literal;
    let valid = "";
    let start = 0;
    for (let at = nextStop(text, 0, context); at >= 0; ) {
      const code = text.codePointAt(at) as number;
      if (!xmlChars.has(code)) {
        if (this.#onInvalid === "error") this.#refuse(text, at);
        valid += text.slice(start, at) + (this.#onInvalid === "drop" ? "" : "\uFFFD");
        start = at + 1;
      }
      at = nextStop(text, at + widthOf(code), context);
    }
    return start === 0 ? text : valid + text.slice(start);
  }

  #writeRuns(text: string, { mask }: Context, lead: number): void {
    const buffer = this.#buffer;
    const lengthBefore = buffer.length;
    segment ??= new UnitBuffer();
    for (let at = 0; at < text.length; ) {
      const start = at;
      const end = Math.min(text.length, start + SEGMENT_LENGTH);
      segment.truncate(0);
      segment.append(text, start, end);
      while (at < end) {
        at = start + buffer.appendUntil(segment, at - start, STOPS, mask);
        if (at === end) break;
        const code = text.codePointAt(at) as number;
        if (isMarkup(code)) buffer.appendPacked(REFERENCES[code]);
        else if (xmlChars.has(code)) this.#writeChar(code);
        else if (this.#onInvalid === "replace") this.#writeChar(REPLACEMENT_CHARACTER);
        else if (this.#onInvalid === "error") {
          buffer.truncate(lengthBefore - lead);
          this.#refuse(text, at);
        }
        at += widthOf(code);
      }
    }
  }

  #writeChar(code: number): void {
    this.#buffer.append(
      this.#canHold?.(code) === false ? `&#${code};` : String.fromCodePoint(code),
    );
  }

  #refuse(text: string, at: number): never {
    const char = describe(text.charCodeAt(at));
    const reason = `XML forbids ${char}, at index ${at} of ${show(text)}; set "invalidCharacters" to "replace" or "drop" to go on`;
    return this.#fail("invalid-character", reason);
  }

  /** The next character of valid text that only a reference can stand for, or -1. */
  #nextUnfit(text: string, from: number): number {
    const context = this.contexts.literal;
    for (let at = nextStop(text, from, context); at >= 0; ) {
      const code = text.codePointAt(at) as number;
      if (code === CARRIAGE_RETURN || this.#canHold?.(code) === false) return at;
      at = nextStop(text, at + widthOf(code), context);
    }
    return -1;
  }
}
