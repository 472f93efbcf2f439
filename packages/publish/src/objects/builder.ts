import type { NodeKind, NodeView } from "@scan/xml-cursor";
import { isBlank } from "../types/spellings.js";
import { Entries } from "./entries.js";
import { type Key, Keys } from "./keys.js";
import { type ObjectOptions, refuseOption } from "./options.js";
import { type Place, type PlaceTest, placeIn, placeTest } from "./places.js";
import { markupOf } from "./raw-markup.js";

/** A cursor, or its like on a stream, where `read` also gives false until more has arrived. */
export type Nodes = NodeView & { read(): boolean };

/** An open element, or the document. One frame serves all elements at its depth in turn. */
class Frame {
  key: Key | undefined = undefined;
  /** Set only if an option needs it. */
  place: Place | undefined = undefined;
  /** Where its entries start, and where those after its attributes do. */
  start = 0;
  contentStart = 0;
  /** Whether there is more than blanks beside its children. */
  isMixed = false;
  /** Whether the `mixed` option chooses it, or an element around it. */
  isInMixed = false;
  /** Blanks that have stood between children at this depth, which mostly come again. */
  indent = "";
  inner: Frame | undefined = undefined;

  constructor(readonly outer: Frame | undefined) {}
}

/** Builds plain values from nodes. It keeps its own stack, so it can stop and go on at any node. */
export class ObjectBuilder {
  readonly #options: ObjectOptions;
  readonly #arrays: PlaceTest | undefined;
  readonly #raw: PlaceTest | undefined;
  readonly #mixed: PlaceTest | undefined;
  readonly #needsPlaces: boolean;
  readonly #detaches: boolean;
  /** Whether texts and attribute values are taken as they come. */
  readonly #isVerbatim: boolean;
  readonly #entries = new Entries();
  readonly #top = new Frame(undefined);
  #frame = this.#top;
  #keys: Keys;
  /** The text since the last tag, while more input is awaited. */
  #text = "";
  /** How many elements are open from a raw one inwards. */
  #rawDepth = 0;

  constructor(options: ObjectOptions, detaches: boolean) {
    const { convert, trim } = options;
    if (convert && typeof convert !== "function") refuseOption("convert", "a function");
    this.#options = options;
    this.#keys = new Keys(options);
    this.#arrays = placeTest("arrays", options.arrays);
    this.#raw = placeTest("raw", options.raw);
    this.#mixed = placeTest("mixed", options.mixed);
    this.#needsPlaces = Boolean(convert ?? this.#arrays ?? this.#raw ?? this.#mixed);
    this.#detaches = detaches;
    this.#isVerbatim = !(convert || trim || detaches);
  }

  /** The value of the element that `nodes` is on. It ends on the element's end. */
  readElement(nodes: Nodes): unknown {
    if (this.#keys.isFull) this.#keys = new Keys(this.#options);
    this.read(nodes);
    return this.#entries.pop();
  }

  /** Takes the current node and those after it. Gives true on the end of an outermost element. */
  read(nodes: Nodes): boolean {
    let text = this.#text;
    this.#text = "";
    do {
      const { kind } = nodes;
      if (this.#rawDepth > 0 && this.#isInRaw(kind)) text += this.#rawMarkup(nodes);
      else if (kind === "elementStart") {
        if (text !== "") this.#addText(this.#frame, text);
        text = "";
        this.#open(nodes);
      } else if (kind === "elementEnd") {
        if (this.#close(text) === this.#top) return true;
        text = "";
      } else if (kind === "text" || kind === "cdata") {
        text = text === "" ? nodes.content : text + nodes.content;
      }
    } while (nodes.read());
    this.#text = text;
    return false;
  }

  /** Whether there has been more than blanks outside all elements. */
  get hasOuterText(): boolean {
    return this.#top.isMixed || !isBlank(this.#text);
  }

  /** The object for the roots that have been read, without any text that recovery left beside them. */
  takeRoots(areMany: boolean): unknown {
    return this.#entries.takeObject(0, areMany ? this.#arrayTest(this.#top) : undefined);
  }

  /** The object for all that has been read, as if it were the content of an element. */
  takeFragment(): unknown {
    if (this.#entries.length > 0) return this.#takeParent(this.#top, this.#text);
    if (this.hasOuterText) this.#entries.add(this.#keys.text, this.#text);
    return this.takeRoots(false);
  }

  #open(node: NodeView): void {
    const outer = this.#frame;
    const entries = this.#entries;
    outer.inner ??= new Frame(outer);
    const frame = outer.inner;
    const key = this.#keys.ofElement(node);
    this.#frame = frame;
    frame.key = key;
    frame.isMixed = false;
    frame.start = entries.length;
    if (this.#needsPlaces === true) {
      const place = placeIn(outer.place, key.text);
      frame.place = place;
      frame.isMixed = frame.isInMixed = outer.isInMixed || Boolean(this.#mixed?.(place));
      if (this.#raw?.(place)) this.#rawDepth = 1;
    }
    const count = node.attributeCount;
    if (count > 0) this.#addAttributes(node, count, frame);
    frame.contentStart = entries.length;
  }

  #addAttributes(node: NodeView, count: number, { place, start }: Frame): void {
    const keys = this.#keys;
    const entries = this.#entries;
    for (let index = 0; index < count; index++) {
      const key = keys.ofAttribute(node, index);
      if (key === undefined) continue;
      const text = node.attributeValue(index);
      if (this.#isVerbatim === true) entries.add(key, text);
      else {
        const own = place && placeIn(place, `@${key.text.slice(keys.attributePrefix.length)}`);
        entries.add(key, this.#valueOf(text, own));
      }
    }
    if (keys.attributes !== undefined && entries.length > start) {
      entries.add(keys.attributes, entries.takeObject(start));
    }
  }

  /** Blanks are kept too, as text may still turn up after them. */
  #addText(frame: Frame, text: string): void {
    this.#entries.add(undefined, text);
    if (frame.isMixed === true || text === frame.indent || text === frame.outer?.indent) return;
    if (!isBlank(text)) frame.isMixed = true;
    else frame.indent = text;
  }

  /** Ends the innermost element, given the text before its end tag. Returns the one around it. */
  #close(text: string): Frame {
    const frame = this.#frame;
    const entries = this.#entries;
    const isLeaf = entries.length === frame.contentStart;
    entries.add(frame.key, isLeaf ? this.#takeLeaf(frame, text) : this.#takeParent(frame, text));
    this.#frame = frame.outer as Frame;
    return this.#frame;
  }

  #takeLeaf({ start, contentStart, place }: Frame, whole: string): unknown {
    const isVerbatim = this.#isVerbatim === true;
    const text = !isVerbatim && this.#options.trim ? whole.trim() : whole;
    if (start === contentStart) return isVerbatim ? text : this.#valueOf(text, place);
    if (text !== "") {
      this.#entries.add(this.#keys.text, isVerbatim ? text : this.#valueOf(text, place));
    }
    return this.#entries.takeObject(start);
  }

  #takeParent(frame: Frame, text: string): unknown {
    const entries = this.#entries;
    if (text !== "") this.#addText(frame, text);
    if (
      frame.isMixed === true ||
      (this.#options.ordered && entries.interleaves(frame.contentStart))
    ) {
      entries.add(this.#keys.content, this.#takeContent(frame));
      return entries.takeObject(frame.start);
    }
    return entries.takeObject(frame.start, this.#arrays && this.#arrayTest(frame));
  }

  #arrayTest({ contentStart, place }: Frame): (key: Key, index: number) => boolean {
    return (key, index) =>
      index >= contentStart && Boolean(this.#arrays?.(placeIn(place, key.text)));
  }

  #takeContent({ contentStart, isMixed }: Frame): unknown[] {
    const { trim } = this.#options;
    const last = this.#entries.length - 1;
    const content = this.#entries.takeList(contentStart, (whole, index) => {
      let text = isMixed ? whole : "";
      if (trim && index === contentStart) text = text.trimStart();
      if (trim && index === last) text = text.trimEnd();
      return this.#valueOf(text, undefined);
    });
    return isMixed && !trim ? content : content.filter((item) => item !== "");
  }

  #valueOf(text: string, place: Place | undefined): unknown {
    const kept = this.#detaches ? ` ${text}`.slice(1) : text;
    const value = place && this.#options.convert?.(kept, place.name, place.path);
    return value === undefined ? kept : value;
  }

  /** Whether a node is inside the raw element, and not its end. */
  #isInRaw(kind: NodeKind): boolean {
    return kind !== "elementEnd" || --this.#rawDepth > 0;
  }

  #rawMarkup(node: NodeView): string {
    const isOutermost = node.kind === "elementStart" && this.#rawDepth++ === 1;
    return markupOf(node, isOutermost && this.#options.keyPrefixes !== undefined);
  }
}

// biome-ignore lint/correctness/noUnusedVariables: it is there only to be kept alive.
let specimen: ObjectBuilder | undefined;

/** With `detaches`, strings are copied, so that keeping a value keeps no input alive. */
export function createBuilder(options: ObjectOptions, detaches: boolean): ObjectBuilder {
  // V8 drops compiled code when the last object of a shape is collected, so one builder is kept.
  specimen ??= new ObjectBuilder({}, false);
  return new ObjectBuilder(options, detaches);
}
