import type { NodeView } from "../node-view.js";
import type { Reader } from "../reader/reader.js";
import * as Tape from "../tape/layout.js";
import {
  ATTRIBUTE,
  CDATA,
  COMMENT,
  DEFAULTED,
  DOCTYPE,
  ELEMENT,
  INDENT,
  INSTRUCTION,
  NAME_SHIFT,
  TEXT,
} from "./layout.js";
import { RecordedNames } from "./names.js";
import { copyQuickRecords } from "./quick-records.js";
import { Recording } from "./recording.js";
import { Records } from "./records.js";
import { SourceRecorder } from "./source-recorder.js";
import { strictnessOf } from "./strictness.js";
import { RecordedValues } from "./values.js";

/** Options of a `Recorder`. */
export interface RecorderOptions {
  /** Note where each node stands (`"ranges"`), and also keep all of the input (`"text"`). */
  readonly source?: "ranges" | "text" | undefined;
  /** About how long the input is, if that is known. */
  readonly inputLength?: number | undefined;
}

/** Makes a `Recording` of the nodes that a cursor passes. `@scan/xml-dom` stands on it. */
export class Recorder {
  readonly #view: NodeView;
  readonly #reader: Reader;
  readonly #records: Records;
  readonly #names = new RecordedNames();
  readonly #source: SourceRecorder | undefined;
  readonly #inputLength: number;
  readonly #isExcerpt: boolean;
  readonly #mayHaveFaults: boolean;
  /** Whether the last node was a text. Recovery from a fault can split a run of text. */
  #isAfterText = false;
  #hasEntityMarkup = false;

  /** Starts with the node that `view` is on: the document, or the start of an element. */
  constructor(view: NodeView, { source, inputLength }: RecorderOptions = {}) {
    const { options } = view.reader.tokenizer.source;
    this.#view = view;
    this.#reader = view.reader;
    this.#mayHaveFaults = strictnessOf(view).mayHaveFaults;
    this.#source = source && new SourceRecorder(view, source === "text", this.#mayHaveFaults);
    this.#records = new Records(new RecordedValues(options.detachStrings === true));
    this.#inputLength = inputLength ?? Number.POSITIVE_INFINITY;
    this.#isExcerpt = view.kind === "elementStart";
    if (this.#isExcerpt) this.add();
  }

  /** Adds the node that the view is on. */
  add(): void {
    const reader = this.#reader;
    const records = this.#records;
    const kind = reader.head & Tape.KIND_MASK;
    const { count } = records;
    if (kind === Tape.ELEMENT_END) {
      records.close();
      this.#source?.noteEnd();
    } else {
      this.#prepare(reader.at, 1 + (reader.knownCount ?? 0));
      if (kind === Tape.ELEMENT_START) this.#open();
      else if (kind === Tape.TEXT) this.#addText();
      else this.#addOther(kind);
      this.#source?.note(records.count - count);
    }
    this.#isAfterText = kind === Tape.TEXT;
  }

  /** Reads on and adds each node, up to the end of the element or of what input has arrived. */
  addRest(): void {
    const reader = this.#reader;
    const outerCount = this.#isExcerpt ? reader.openCount - 1 : -1;
    while (reader.openCount > outerCount) {
      if (!this.#mayHaveFaults) this.#addQuickRecords(outerCount);
      if (!reader.step()) return;
      this.add();
    }
  }

  finish(): Recording {
    const records = this.#records;
    const { list } = this.#names;
    const source = this.#source?.finish();
    const isLiteral =
      !this.#mayHaveFaults &&
      !this.#hasEntityMarkup &&
      !records.hasBuiltValues &&
      this.#view.xmlVersion !== "1.1";
    return new Recording(
      records.finish(),
      list,
      records.values,
      source,
      this.#view.docType,
      isLiteral,
    );
  }

  /** Gets ready for `count` records, the first of which is at `at` on the tape. */
  #prepare(at: number, count: number): void {
    const records = this.#records;
    const { words, segment } = this.#reader.tape;
    const start = segment.frame ? segment.frame.documentStart : words[at + Tape.START];
    if (segment.frame) this.#hasEntityMarkup = true;
    if (records.moveTo(segment.window, start)) {
      records.progress = (segment.window.start.offset + start) / this.#inputLength;
    }
    records.reserve(count);
    this.#source?.prepare(segment.window, count, records.progress);
  }

  #addQuickRecords(outerCount: number): void {
    const reader = this.#reader;
    const { tape } = reader;
    const from = tape.next;
    if (tape.segment.frame !== undefined) return;
    reader.passQuickRecords(outerCount);
    if (tape.next === from) return;
    this.#prepare(from, (tape.next - from) / Tape.RECORD_WORDS);
    copyQuickRecords(reader, from, this.#records, this.#names);
    this.#source?.noteQuickRecords(from);
    this.#isAfterText = false;
  }

  #open(): void {
    const view = this.#view;
    const reader = this.#reader;
    const names = this.#names;
    const { namespaceURI } = view;
    names.use(reader.tape.segment.names, reader.scope.id);
    const key = 2 * (reader.head >>> Tape.NAME_SHIFT);
    let id = names.known(key);
    if (id < 0) id = names.learn(key, namespaceURI);
    this.#records.open((id << NAME_SHIFT) | ELEMENT);
    if (reader.knownCount !== 0) this.#addAttributes();
  }

  #addAttributes(): void {
    const view = this.#view;
    const reader = this.#reader;
    const records = this.#records;
    const names = this.#names;
    const { words, segment } = reader.tape;
    const { writtenCount } = reader;
    const areRanges = segment.frame === undefined && reader.tokenized === undefined;
    for (let index = 0, at = reader.at; index < writtenCount; index++) {
      at += Tape.RECORD_WORDS;
      const flags = words[at];
      const key = 2 * (flags >>> Tape.NAME_SHIFT) + 1;
      let id = names.known(key);
      if (id < 0) id = names.learn(key, view.attributeNamespaceURI(index));
      const head = (id << NAME_SHIFT) | ATTRIBUTE;
      if (areRanges && (flags & Tape.STORED) === 0) {
        records.addRange(head, flags, words[at + Tape.START], words[at + Tape.END]);
      } else records.addStored(head, view.attributeValue(index));
    }
    for (let index = writtenCount, count = view.attributeCount; index < count; index++) {
      const id = names.idOf(view.attributeName(index), view.attributeNamespaceURI(index));
      records.addStored((id << NAME_SHIFT) | DEFAULTED | ATTRIBUTE, view.attributeValue(index));
    }
  }

  #addText(): void {
    const { head, at, tape } = this.#reader;
    if (this.#isAfterText) this.#records.extendText(this.#view.content);
    else if (head & Tape.INDENT) this.#records.add(INDENT | TEXT, tape.words[at + Tape.EXTRA]);
    else this.#addContent(TEXT, 0, 0);
  }

  #addOther(kind: number): void {
    if (kind === Tape.CDATA) this.#addContent(CDATA, "<![CDATA[".length, "]]>".length);
    else if (kind === Tape.COMMENT) this.#addContent(COMMENT, "<!--".length, "-->".length);
    else if (kind === Tape.DOCTYPE) this.#records.addStored(DOCTYPE, "");
    else {
      const id = this.#names.idOf(this.#view.name, null);
      this.#records.addStored((id << NAME_SHIFT) | INSTRUCTION, this.#view.content);
    }
  }

  /** Adds a node whose value stands between delimiters of these lengths. */
  #addContent(type: number, opener: number, closer: number): void {
    const { head, at, tape } = this.#reader;
    const { words, segment } = tape;
    if (segment.frame === undefined && (head & Tape.STORED) === 0) {
      const start = words[at + Tape.START] + opener;
      this.#records.addRange(type, head, start, words[at + Tape.END] - closer);
    } else this.#records.addStored(type, this.#view.content);
  }
}
