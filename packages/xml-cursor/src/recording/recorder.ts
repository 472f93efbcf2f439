import type { NodeView } from "../node-view.js";
import type { Reader } from "../reader/reader.js";
import * as Tape from "../tape/layout.js";
import type { Segment as TapeSegment } from "../tape/tape.js";
import {
  ATTRIBUTE,
  BODY,
  CDATA,
  COMMENT,
  DEFAULTED,
  DOCTYPE,
  DOCUMENT,
  ELEMENT,
  ESCAPED,
  INDENT,
  INSTRUCTION,
  LENGTH_BITS,
  LONG,
  MAX_LENGTH,
  MAX_START,
  NAME_SHIFT,
  RECORD_WORDS,
  STORED,
  TEXT,
} from "./layout.js";
import { RecordedNames } from "./names.js";
import { RecordBuffer } from "./record-buffer.js";
import { Recording } from "./recording.js";
import { SourceRecorder } from "./source.js";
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
  readonly #records = new RecordBuffer();
  readonly #names = new RecordedNames();
  readonly #values: RecordedValues;
  readonly #source: SourceRecorder | undefined;
  readonly #inputLength: number;
  readonly #isExcerpt: boolean;
  /** The innermost open element. Until it ends, its BODY holds the next one out. */
  #parent = 0;
  /** The last record if it is a text that no end tag has followed, or else -1. */
  #openText = -1;
  /** The tape's segment that ranges are being recorded in, and what they count from. */
  #segment: TapeSegment | undefined = undefined;
  #base = 0;

  /** Starts with the node that `view` is on: the document, or the start of an element. */
  constructor(view: NodeView, options: RecorderOptions = {}) {
    this.#view = view;
    this.#reader = view.reader;
    const { source } = view.reader.tokenizer;
    this.#values = new RecordedValues(source.options.detachStrings === true);
    this.#source = options.source && new SourceRecorder(view, options.source === "text");
    this.#inputLength = options.inputLength ?? Number.POSITIVE_INFINITY;
    this.#records.add(DOCUMENT, 0);
    this.#isExcerpt = view.kind === "elementStart";
    if (this.#isExcerpt) this.add();
  }

  /** Adds the node that the view is on. */
  add(): void {
    const reader = this.#reader;
    const record = this.#records.count;
    const kind = reader.head & Tape.KIND_MASK;
    if (kind === Tape.ELEMENT_END) {
      this.#close();
      return;
    }
    const { segment, words } = reader.tape;
    const start = words[reader.at + Tape.START];
    if (segment !== this.#segment || start - this.#base > MAX_START) this.#moveTo(segment, start);
    if (kind === Tape.ELEMENT_START) this.#open();
    else if (kind === Tape.TEXT) this.#addText();
    else this.#addOther(kind);
    this.#source?.note(record, this.#records.count);
  }

  /** Reads on and adds each node, up to the end of the element or of what input has arrived. */
  addRest(): void {
    const reader = this.#reader;
    if (this.#isExcerpt) while (this.#parent !== 0 && reader.step()) this.add();
    else while (reader.step()) this.add();
  }

  finish(): Recording {
    const records = this.#records;
    const values = this.#values;
    records.words[BODY] = values.recordCount = records.count;
    const source = this.#source?.finish(records.count);
    return new Recording(records.finish(), this.#names.list, values, this.#view, source);
  }

  #moveTo(segment: TapeSegment, start: number): void {
    const { window, frame } = segment;
    const { segments } = this.#values;
    const at = frame ? frame.documentStart : start;
    this.#segment = segment;
    if (window === segments.at(-1)?.window && at - this.#base <= MAX_START) return;
    window.retain();
    this.#base = at;
    this.#records.progress = (window.start.offset + at) / this.#inputLength;
    segments.push({ window, base: at, firstRecord: this.#records.count });
  }

  #open(): void {
    const reader = this.#reader;
    const records = this.#records;
    const key = 2 * (reader.head >>> Tape.NAME_SHIFT);
    const id = this.#names.idWithHint(reader.startName as string, this.#view.namespaceURI, key);
    records.add((id << NAME_SHIFT) | ELEMENT, this.#parent);
    this.#parent = records.count - 1;
    this.#openText = -1;
    if (reader.knownCount !== 0) this.#addAttributes();
  }

  #close(): void {
    const { words, count } = this.#records;
    const element = this.#parent;
    this.#parent = words[element * RECORD_WORDS + BODY];
    words[element * RECORD_WORDS + BODY] = count;
    this.#openText = -1;
    this.#source?.noteEnd(element);
  }

  #addAttributes(): void {
    const view = this.#view;
    const reader = this.#reader;
    const { words, segment } = reader.tape;
    const { writtenCount } = reader;
    const areRanges = segment.frame === undefined && reader.tokenized === undefined;
    for (let index = 0, at = reader.at; index < writtenCount; index++) {
      at += Tape.RECORD_WORDS;
      const flags = words[at];
      const tapeId = flags >>> Tape.NAME_SHIFT;
      const namespace = flags & Tape.NAMESPACED ? view.attributeNamespaceURI(index) : null;
      const id = this.#names.idWithHint(segment.names[tapeId].text, namespace, 2 * tapeId + 1);
      const head = (id << NAME_SHIFT) | ATTRIBUTE;
      if (areRanges && (flags & Tape.STORED) === 0) {
        this.#addRange(head, flags, words[at + Tape.START], words[at + Tape.END]);
      } else this.#addStored(head, view.attributeValue(index));
    }
    for (let index = writtenCount, count = view.attributeCount; index < count; index++) {
      const id = this.#names.idOf(view.attributeName(index), view.attributeNamespaceURI(index));
      this.#addStored((id << NAME_SHIFT) | DEFAULTED | ATTRIBUTE, view.attributeValue(index));
    }
  }

  #addText(): void {
    if (this.#openText >= 0) {
      this.#extendText(this.#openText);
      return;
    }
    const { head, at, tape } = this.#reader;
    this.#openText = this.#records.count;
    if (head === (Tape.TEXT | Tape.INDENT)) {
      this.#records.add(INDENT | TEXT, tape.words[at + Tape.EXTRA]);
    } else this.#addContent(TEXT, 0, 0);
  }

  /** Recovery from a fault can split a run of text. */
  #extendText(record: number): void {
    const { words } = this.#records;
    const values = this.#values;
    const at = record * RECORD_WORDS;
    if ((words[at] & STORED) === 0) {
      words[at + BODY] = values.strings.push(values.get(record, words[at], words[at + BODY])) - 1;
      words[at] = STORED | TEXT;
    }
    values.strings[words[at + BODY]] += this.#view.content;
  }

  #addOther(kind: number): void {
    this.#openText = -1;
    if (kind === Tape.CDATA) this.#addContent(CDATA, "<![CDATA[".length, "]]>".length);
    else if (kind === Tape.COMMENT) this.#addContent(COMMENT, "<!--".length, "-->".length);
    else if (kind === Tape.DOCTYPE) this.#addStored(DOCTYPE, "");
    else if (kind === Tape.INSTRUCTION) {
      const id = this.#names.idOf(this.#view.name, null);
      this.#addStored((id << NAME_SHIFT) | INSTRUCTION, this.#view.content);
    }
  }

  /** Adds a node whose value stands between delimiters of these lengths. */
  #addContent(type: number, opener: number, closer: number): void {
    const { head, at, tape } = this.#reader;
    const { words, segment } = tape;
    if (segment.frame === undefined && (head & Tape.STORED) === 0) {
      this.#addRange(type, head, words[at + Tape.START] + opener, words[at + Tape.END] - closer);
    } else this.#addStored(type, this.#view.content);
  }

  #addRange(head: number, tapeFlags: number, start: number, end: number): void {
    const flagged = tapeFlags & Tape.ESCAPED ? head | ESCAPED : head;
    const offset = start - this.#base;
    if (offset <= MAX_START && end - start <= MAX_LENGTH) {
      this.#records.add(flagged, (offset << LENGTH_BITS) | (end - start));
    } else this.#records.add(flagged | LONG, this.#values.longRanges.push(start, end) - 2);
  }

  #addStored(head: number, value: string): void {
    this.#records.add(head | STORED, this.#values.strings.push(value) - 1);
  }
}
