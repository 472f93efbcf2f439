import { xmlChars } from "@scan/core";
import { type Fail, show } from "../errors.js";
import type { WriterOptions } from "../options.js";
import type { Charset } from "../output/charset.js";

const REFERENCES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&apos;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

/** Below this length a loop over a table beats the fixed cost of calling a regular expression. */
const SHORT_TEXT = 12;
const DELETE = 0x7f;

/** A position in a document, and the units that cannot simply be copied to it. */
class Context {
  /** By ASCII unit: the reference that stands for it here. */
  readonly references: (string | undefined)[] = Array(DELETE).fill(undefined);
  /** By ASCII unit: 1 if it needs a closer look. */
  readonly stops = new Uint8Array(DELETE).map((_, unit) => (xmlChars.has(unit) ? 0 : 1));
  /** Finds the next unit that needs a closer look, if the output can hold all of Unicode. */
  readonly anyStop: RegExp;
  /** The same, if it cannot. */
  readonly asciiStop: RegExp;

  constructor(escaped: string) {
    for (const char of escaped) {
      this.references[char.charCodeAt(0)] = REFERENCES[char];
      this.stops[char.charCodeAt(0)] = 1;
    }
    const stops = `${escaped}\\0-\\x08\\x0b\\x0c\\x0e-\\x1f`;
    this.anyStop = new RegExp(`[${stops}\\ud800-\\udfff\\ufffe\\uffff]`, "g");
    this.asciiStop = new RegExp(`[${stops}\\x7f-\\uffff]`, "g");
  }
}

const TEXT = /* @__PURE__ */ new Context("&<>\r");
const DOUBLE_QUOTED = /* @__PURE__ */ new Context('&<"\t\n\r');
const SINGLE_QUOTED = /* @__PURE__ */ new Context("&<'\t\n\r");
const LITERAL = /* @__PURE__ */ new Context("\r");
const PRINTED = /* @__PURE__ */ new Context("");

/** XML 1.1 takes these only as references, or else reads them as line ends. XML 1.1 §2.2, §2.11. */
function isRestrictedInXml11(code: number): boolean {
  return (code >= DELETE && code <= 0x9f) || code === 0x2028;
}

function describe(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Makes values fit to be written, so that a reader gets them back as they are. */
export class Escaper {
  readonly #charset: Charset;
  readonly #onInvalid: WriterOptions["invalidCharacters"];
  readonly #fail: Fail;
  /** Whether a character from U+007F up can stand as itself. Absent if all can. */
  #canHold: ((code: number) => boolean) | undefined;

  constructor(charset: Charset, onInvalid: WriterOptions["invalidCharacters"], fail: Fail) {
    this.#charset = charset;
    this.#onInvalid = onInvalid;
    this.#fail = fail;
    this.#canHold = charset.has;
  }

  /** Also keeps to what a reader of XML 1.1 needs. */
  useXml11(): void {
    const { has } = this.#charset;
    this.#canHold = (code) => !isRestrictedInXml11(code) && (has?.(code) ?? true);
  }

  text(text: string): string {
    return this.#escape(text, TEXT);
  }

  /** An attribute's value, for between double quotes. */
  doubleQuoted(value: string): string {
    return this.#escape(value, DOUBLE_QUOTED);
  }

  singleQuoted(value: string): string {
    return this.#escape(value, SINGLE_QUOTED);
  }

  /** Fits a value that a printer has escaped to the encoding, which a printer knows nothing of. */
  references(printed: string): string {
    return this.#escape(printed, PRINTED);
  }

  /** Whole CDATA sections. What a section cannot hold goes between two of them. */
  cdata(text: string): string {
    const section = (part: string): string =>
      `<![CDATA[${part.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
    if (this.#nextStop(text, 0, LITERAL) < 0) return section(text);
    const valid = this.valid(text);
    let sections = "";
    let start = 0;
    for (let at = this.#nextUnfit(valid, 0); at >= 0; at = this.#nextUnfit(valid, start)) {
      const code = valid.codePointAt(at) as number;
      sections += `${at > start ? section(valid.slice(start, at)) : ""}&#${code};`;
      start = at + (code > 0xffff ? 2 : 1);
    }
    return start < valid.length || sections === ""
      ? sections + section(valid.slice(start))
      : sections;
  }

  /** Text for a place that has no references, such as a comment. `place` names it in errors. */
  literal(text: string, place: string): string {
    if (this.#nextStop(text, 0, LITERAL) < 0) return text;
    const valid = this.valid(text);
    const at = this.#nextUnfit(valid, 0);
    if (at < 0) return valid;
    if (valid[at] === "\r") {
      const reason = `A carriage return in ${place} would be read back as a line feed`;
      this.#fail("invalid-character", reason);
    }
    const code = valid.codePointAt(at) as number;
    const limit = this.#charset.has?.(code) === false ? this.#charset.label : "XML 1.1";
    const reason = `${limit} needs a reference for ${describe(code)}, and ${place} cannot hold one`;
    return this.#fail("unencodable-character", reason);
  }

  /** Applies the `invalidCharacters` option, and nothing else. */
  valid(text: string): string {
    let valid = "";
    let start = 0;
    for (let at = this.#nextStop(text, 0, LITERAL); at >= 0; ) {
      const code = text.codePointAt(at) as number;
      if (!xmlChars.has(code)) {
        valid += text.slice(start, at) + this.#substitute(code, text, at);
        start = at + 1;
      }
      at = this.#nextStop(text, at + (code > 0xffff ? 2 : 1), LITERAL);
    }
    return start === 0 ? text : valid + text.slice(start);
  }

  #escape(text: string, context: Context): string {
    const at = this.#nextStop(text, 0, context);
    return at < 0 ? text : this.#escapeFrom(text, at, context);
  }

  #escapeFrom(text: string, firstStop: number, context: Context): string {
    let escaped = "";
    let start = 0;
    for (let at = firstStop; at >= 0; ) {
      const code = text.codePointAt(at) as number;
      const end = at + (code > 0xffff ? 2 : 1);
      const reference = code < DELETE ? context.references[code] : undefined;
      const replacement = reference ?? this.#replaceUnusual(code, text, at);
      if (replacement !== undefined) {
        escaped += text.slice(start, at) + replacement;
        start = end;
      }
      at = this.#nextStop(text, end, context);
    }
    return escaped + text.slice(start);
  }

  /** What to write for a character that is not markup, or `undefined` if it can stay. */
  #replaceUnusual(code: number, text: string, at: number): string | undefined {
    if (!xmlChars.has(code)) return this.text(this.#substitute(code, text, at));
    return this.#canHold?.(code) === false ? `&#${code};` : undefined;
  }

  #substitute(code: number, text: string, at: number): string {
    if (this.#onInvalid === "drop") return "";
    if (this.#onInvalid === "replace") return "\uFFFD";
    const reason = `XML forbids ${describe(code)}, at index ${at} of ${show(text)}; set "invalidCharacters" to "replace" or "drop" to go on`;
    return this.#fail("invalid-character", reason);
  }

  /** The next character of valid text that only a reference can stand for, or -1. */
  #nextUnfit(text: string, from: number): number {
    for (let at = this.#nextStop(text, from, LITERAL); at >= 0; ) {
      const code = text.codePointAt(at) as number;
      if (code < DELETE || this.#canHold?.(code) === false) return at;
      at = this.#nextStop(text, at + (code > 0xffff ? 2 : 1), LITERAL);
    }
    return -1;
  }

  /** The next unit that needs a closer look, or -1. */
  #nextStop(text: string, from: number, context: Context): number {
    const { length } = text;
    if (length - from < SHORT_TEXT) {
      const { stops } = context;
      for (; from < length; from++) {
        const unit = text.charCodeAt(from);
        if (unit >= DELETE) break;
        if (stops[unit] !== 0) return from;
      }
      if (from === length) return -1;
    }
    const pattern = this.#canHold ? context.asciiStop : context.anyStop;
    pattern.lastIndex = from;
    return pattern.test(text) ? pattern.lastIndex - 1 : -1;
  }
}
