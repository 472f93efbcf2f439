import type { Recording, ValueRange } from "@scan/xml-cursor/recording";
import type { Markup } from "../markup/markup.js";
import {
  ATTRIBUTE_NODE,
  CDATA_SECTION_NODE,
  COMMENT_NODE,
  ELEMENT_NODE,
  TEXT_NODE,
} from "./node-types.js";
import { IN_ATTRIBUTE, IN_LITERAL, IN_TEXT, type Respelling, respellToken } from "./respelling.js";
import { ScopeCheck } from "./scope-check.js";
import { SourceRuns } from "./source-runs.js";

const SPACE = 0x20;
const DOUBLE_QUOTE = 0x22;

/** A name of the recording, with its markup. */
interface SpelledName {
  readonly tagStart: string;
  readonly endTag: string;
  readonly attributeStart: string;
}

/**
 * Stands in for `TreeCopier` on the content of a parsed element that has not changed. It builds no
 * nodes and checks nothing again, and it copies the source wherever that is in the writer's spelling.
 */
export class RecordedCopier {
  readonly #markup: Markup;
  readonly #recording: Recording;
  readonly #names: (SpelledName | undefined)[] = [];
  readonly #runs: SourceRuns;
  readonly #scope: ScopeCheck;
  readonly #range: ValueRange = { text: "", offset: 0, start: 0, end: 0, isEscaped: false };

  constructor(markup: Markup, recording: Recording) {
    this.#markup = markup;
    this.#recording = recording;
    this.#runs = new SourceRuns(markup.output);
    this.#scope = new ScopeCheck(markup, recording);
  }

  /** Whether the output is plain XML 1.0 with no need for other references than the source has. */
  static suits({ settings, layout, escaper, prolog }: Markup, recording: Recording): boolean {
    return (
      recording.isLiteral &&
      settings.hasNamespaces &&
      settings.hasPlainAttributes &&
      settings.charset.has === undefined &&
      layout === undefined &&
      !escaper.isXml11 &&
      !prolog.attributeDefaults?.size
    );
  }

  /** Writes the content of the open element. Returns false, and writes nothing, if a name needs a declaration. */
  copyContent(element: number): boolean {
    const recording = this.#recording;
    if (recording.firstChild(element) === recording.after(element)) return true;
    if (!this.#scope.coversContent(element)) return false;
    this.#markup.forceEndTag();
    this.#spell(element);
    this.#runs.finish();
    return true;
  }

  #spell(parent: number): void {
    const recording = this.#recording;
    const runs = this.#runs;
    const outerEnds: number[] = [];
    const endTags: string[] = [];
    let end = recording.after(parent);
    for (let record = recording.firstChild(parent); ; ) {
      while (record === end) {
        if (outerEnds.length === 0) return;
        runs.addMarkup(endTags.pop() as string);
        end = outerEnds.pop() as number;
      }
      const type = recording.type(record);
      if (type === TEXT_NODE) this.#text(record++);
      else if (type !== ELEMENT_NODE) this.#other(type, record++);
      else {
        const after = recording.after(record);
        const name = this.#nameOf(record);
        runs.addMarkup(name.tagStart);
        while (recording.type(++record) === ATTRIBUTE_NODE) this.#attribute(record);
        runs.addMarkup(record === after ? "/>" : ">");
        if (record === after) continue;
        outerEnds.push(end);
        endTags.push(name.endTag);
        end = after;
      }
    }
  }

  #attribute(record: number): void {
    const { attributeStart } = this.#nameOf(record);
    const runs = this.#runs;
    const range = this.#range;
    this.#recording.findValue(record, range);
    const { text, start } = range;
    runs.addMarkup(attributeStart);
    const isDoubleQuoted = text.charCodeAt(start - 1) === DOUBLE_QUOTE;
    if (text.charCodeAt(start - attributeStart.length) !== SPACE || !isDoubleQuoted) runs.endRun();
    if (range.isEscaped || !isDoubleQuoted) this.#respell(IN_ATTRIBUTE);
    else runs.addRange(range);
    runs.addMarkup('"');
    // The closing quote is markup before the next value, and so has to be kept out of a run too.
    if (!isDoubleQuoted) runs.endRun();
  }

  #text(record: number): void {
    const range = this.#range;
    if (!this.#recording.findValue(record, range)) {
      this.#runs.addMarkup(this.#recording.value(record));
      return;
    }
    const greaterThan = range.text.indexOf(">", range.start);
    if (range.isEscaped || (greaterThan >= 0 && greaterThan < range.end)) this.#respell(IN_TEXT);
    else this.#runs.addRange(range);
  }

  #other(type: number, record: number): void {
    const recording = this.#recording;
    const runs = this.#runs;
    if (type !== CDATA_SECTION_NODE && type !== COMMENT_NODE) {
      const target = recording.names[recording.nameId(record)].qualified;
      runs.addText(`<?${target} ${recording.value(record)}?>`);
      return;
    }
    runs.addMarkup(type === COMMENT_NODE ? "<!--" : "<![CDATA[");
    recording.findValue(record, this.#range);
    if (this.#range.isEscaped) this.#respell(IN_LITERAL);
    else runs.addRange(this.#range);
    runs.addMarkup(type === COMMENT_NODE ? "-->" : "]]>");
  }

  #respell(respelling: Respelling): void {
    const range = this.#range;
    const spelling = range.text.slice(range.start, range.end);
    const { pattern } = respelling;
    let from = 0;
    for (;;) {
      pattern.lastIndex = from;
      const match = pattern.exec(spelling);
      if (match === null) break;
      this.#runs.addText(spelling.slice(from, match.index) + respellToken(match[0], respelling));
      from = match.index + match[0].length;
    }
    range.start += from;
    this.#runs.addRange(range);
  }

  #nameOf(record: number): SpelledName {
    const id = this.#recording.nameId(record);
    return this.#names[id] ?? this.#addName(id);
  }

  #addName(id: number): SpelledName {
    const { qualified } = this.#recording.names[id];
    const name = {
      tagStart: `<${qualified}`,
      endTag: `</${qualified}>`,
      attributeStart: ` ${qualified}="`,
    };
    this.#names[id] = name;
    return name;
  }
}
