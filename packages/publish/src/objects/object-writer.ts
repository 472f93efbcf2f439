import { type BaseWriter, WriterError } from "@scan/xml-writer";
import { show } from "../errors.js";
import { type Frame, Frames } from "./frames.js";
import { CONTENT_KEY, type ObjectOptions, spellingOf } from "./options.js";
import { type PlaceTest, placeIn, placeTest } from "./places.js";
import { failValue, type KeyName, type Properties, Tags } from "./tags.js";
import { type Form, formOf, textOf } from "./text-forms.js";
import { writeMarkup } from "./write-markup.js";

/** Options of `writeObject`. Those that only concern reading are ignored. */
export interface WriteObjectOptions extends ObjectOptions {
  /** Set it to false if the writer has it so. */
  readonly namespaces?: boolean;
}

const UNBOUND_ADVICE = 'declare it with an xmlns key or in "keyPrefixes"';

/** Whether the value of `#text` or `#content` has any text that an indenter must leave alone. */
function holdsText(value: unknown): boolean {
  if (!Array.isArray(value)) return value !== undefined && formOf(value) === "text";
  return value.some((item) => item !== undefined && formOf(item) === "text");
}

/** Writes plain values. It keeps its own stack, so it can stop and go on after any of them. */
export class ObjectWriter {
  readonly #writer: BaseWriter;
  readonly #hasNamespaces: boolean;
  readonly #tags: Tags;
  readonly #raw: PlaceTest | undefined;
  readonly #mixed: PlaceTest | undefined;
  readonly #needsPlaces: boolean;
  readonly #textKey: string;
  readonly #announcesText: boolean;
  readonly #frames = new Frames();

  /** A writer that has a sink cannot take all indentation back, so it is told of text ahead. */
  constructor(writer: BaseWriter, options: WriteObjectOptions, mayHaveSink: boolean) {
    if (typeof writer?.startElement !== "function") {
      throw new WriterError("bad-type", `Expected a writer, not ${show(writer)}`);
    }
    this.#writer = writer;
    this.#hasNamespaces = options.namespaces !== false;
    this.#tags = new Tags(writer, options, this.#hasNamespaces);
    this.#textKey = spellingOf(options).textKey;
    this.#announcesText = mayHaveSink;
    this.#raw = placeTest("raw", options.raw);
    this.#mixed = placeTest("mixed", options.mixed);
    this.#needsPlaces = Boolean(this.#raw ?? this.#mixed);
  }

  /** The async iterator that `run` has stopped at, whose next result goes to `take`. */
  get awaited(): AsyncIterator<unknown> | undefined {
    const { iterator, isAsync } = this.#frames.top;
    return isAsync ? (iterator as AsyncIterator<unknown> | undefined) : undefined;
  }

  /** Starts on an object, whose keys are written into whatever element is open. */
  begin(value: unknown): void {
    if (formOf(value) !== "object") {
      const reason = `Expected an object such as { root: … }, not ${show(value)}`;
      throw new WriterError("bad-type", reason);
    }
    this.#object(undefined, value as Properties);
  }

  /** Writes up to `limit` values, stopping early at an async iterator. Returns true when all is written. */
  run(limit: number): boolean {
    const frames = this.#frames;
    for (let left = limit; left > 0; left--) {
      const frame = frames.top;
      const { listKey, index } = frame;
      if (index < frame.count) {
        frame.index = index + 1;
        if (listKey === undefined) this.#value(frame.keys[index], frame.values[index], false);
        else this.#value(listKey, (frame.source as unknown[])[index], true);
      } else if (frame.iterator !== undefined) {
        if (frame.isAsync) return false;
        this.take((frame.iterator as Iterator<unknown>).next());
      } else if (frame.depth === 0) return true;
      else {
        if (frame.element !== undefined) this.#writer.closeElement();
        frames.pop();
      }
    }
    return false;
  }

  /** Writes what the innermost iterator gave. */
  take({ done, value }: IteratorResult<unknown>): void {
    const frame = this.#frames.top;
    if (done) frame.iterator = undefined;
    else {
      frame.index++;
      this.#value(frame.listKey as KeyName, value, true);
    }
  }

  /** Gives a writer's error the path of the value at fault. */
  locate(error: unknown): unknown {
    if (!(error instanceof WriterError)) return error;
    const { attribute } = this.#tags;
    const path = this.#frames.path + (attribute ? `/@${attribute.spelled}` : "");
    const reason = error.reason.replace(/declare it first, or use \w+$/, UNBOUND_ADVICE);
    return new WriterError(
      error.code,
      reason,
      path.replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\uFFFD") || "/",
    );
  }

  /** Throws for the async iterator that `run` has stopped at, where nobody can wait for it. */
  refuseAwaited(): never {
    throw new WriterError("bad-type", "An async iterable needs writeObjectAsync");
  }

  /** Ends the iterators that are open after an error, which a failure to end one must not replace. */
  closeIterators(): Promise<unknown> {
    const endings: Promise<unknown>[] = [];
    for (let frame: Frame | undefined = this.#frames.top; frame; frame = frame.outer) {
      const { iterator } = frame;
      if (iterator) endings.push((async () => iterator.return?.())());
    }
    return Promise.allSettled(endings);
  }

  #value(key: KeyName, value: unknown, isItem: boolean): void {
    if (value === undefined) return;
    const form = typeof value === "string" ? "text" : formOf(value);
    const { role } = key;
    if (form === "text") {
      const text = typeof value === "string" ? value : (textOf(value) as string);
      if (role === "element") this.#leaf(key, text);
      else this.#text(text, this.#frames.top.isRaw);
    } else if (form === "none" || role === "text") failValue(value);
    else if (form === "object")
      this.#object(role === "element" ? key : undefined, value as Properties);
    else if (isItem) failValue(value, "; a list inside a list has no name for its elements");
    else this.#list(key, value as object, form);
  }

  #leaf(element: KeyName, text: string): void {
    const outer = this.#frames.top;
    const isRaw = Boolean(this.#raw?.(placeIn(outer.place, element.key)));
    this.#tags.start(element, undefined, isRaw);
    if (outer.isInElement === false) this.#tags.declarePrefixes(undefined);
    this.#text(text, isRaw);
    this.#writer.closeElement();
  }

  #text(text: string, isRaw: boolean): void {
    if (text === "") return;
    if (isRaw) writeMarkup(this.#writer, text, this.#hasNamespaces);
    else this.#writer.writeText(text);
  }

  #list(key: KeyName, list: object, form: Form): void {
    const frame = this.#push(list, key);
    frame.isAsync = form === "asyncList";
    if (Array.isArray(list)) frame.count = list.length;
    else if (frame.isAsync)
      frame.iterator = (list as AsyncIterable<unknown>)[Symbol.asyncIterator]();
    else frame.iterator = (list as Iterable<unknown>)[Symbol.iterator]();
  }

  /** Writes the start tag, and leaves the other keys to `run`. An item of `#content` has no tag. */
  #object(element: KeyName | undefined, object: Properties): void {
    const tags = this.#tags;
    const frame = this.#push(object, undefined);
    if (element !== undefined) this.#start(element, object, frame);
    let count = 0;
    for (const property in object) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: only this form is free inside `for in`.
      if (!Object.prototype.hasOwnProperty.call(object, property)) continue;
      const value = object[property];
      if (value === undefined) continue;
      const key = tags.nameOf(property);
      if (key.role === "attribute") tags.writeAttribute(key, value, object);
      else if (key.role === "attributes") tags.writeGroup(value);
      else {
        frame.keys[count] = key;
        frame.values[count++] = value;
      }
    }
    frame.count = count;
  }

  #start(element: KeyName, object: Properties, frame: Frame): void {
    let isMixed = this.#announcesText && holdsText(object[CONTENT_KEY] ?? object[this.#textKey]);
    if (this.#needsPlaces === true) {
      frame.place = placeIn(frame.place, element.key);
      frame.isRaw = Boolean(this.#raw?.(frame.place));
      isMixed ||= frame.isRaw || Boolean(this.#mixed?.(frame.place));
    }
    this.#tags.start(element, object, isMixed);
    if (frame.isInElement === false) this.#tags.declarePrefixes(object);
    frame.element = element;
    frame.isInElement = true;
  }

  #push(source: object, listKey: KeyName | undefined): Frame {
    if (this.#frames.holds(source)) throw new WriterError("cycle", "This value contains itself");
    return this.#frames.push(source, listKey);
  }
}
