import type { Place } from "./places.js";
import type { KeyName } from "./tags.js";

/** Up to this depth, a search of the frames for a cycle is quicker than keeping a set. */
const FEW_FRAMES = 24;

/** An object or a list that is being written. One frame serves all at its depth in turn. */
export class Frame {
  readonly depth: number;
  source: object | undefined = undefined;
  /** For an object, the keys and values that are not attributes. */
  readonly keys: KeyName[] = [];
  readonly values: unknown[] = [];
  /** For a list, the key that each item is written under. */
  listKey: KeyName | undefined = undefined;
  /** For a list that is no array. */
  iterator: Iterator<unknown> | AsyncIterator<unknown> | undefined = undefined;
  isAsync = false;
  /** How many values have been taken, of how many. */
  index = 0;
  count = 0;
  /** The element that ends with this frame. */
  element: KeyName | undefined = undefined;
  /** The place of the innermost open element, if an option needs it. */
  place: Place | undefined = undefined;
  /** Whether that element's text is markup. */
  isRaw = false;
  /** Whether any element of the value is open. */
  isInElement = false;
  inner: Frame | undefined = undefined;

  constructor(readonly outer: Frame | undefined) {
    this.depth = outer ? outer.depth + 1 : 0;
  }
}

/** The objects and lists around the value that is being written. */
export class Frames {
  top = new Frame(undefined);
  readonly #first = this.top;
  readonly #deepSources = new Set<object>();

  holds(source: object): boolean {
    if (this.top.depth > FEW_FRAMES && this.#deepSources.has(source)) return true;
    let frame = this.#first.inner;
    for (let left = Math.min(this.top.depth, FEW_FRAMES); left > 0; left--) {
      if ((frame as Frame).source === source) return true;
      frame = (frame as Frame).inner;
    }
    return false;
  }

  push(source: object, listKey: KeyName | undefined): Frame {
    const outer = this.top;
    outer.inner ??= new Frame(outer);
    const frame = outer.inner;
    frame.source = source;
    frame.listKey = listKey;
    frame.iterator = frame.element = undefined;
    frame.index = frame.count = 0;
    frame.place = outer.place;
    frame.isRaw = outer.isRaw;
    frame.isInElement = outer.isInElement;
    if (frame.depth > FEW_FRAMES) this.#deepSources.add(source);
    this.top = frame;
    return frame;
  }

  pop(): void {
    const frame = this.top;
    if (frame.depth > FEW_FRAMES) this.#deepSources.delete(frame.source as object);
    this.top = frame.outer as Frame;
  }

  /** Where the current value is, as in `/feed/entry[2]/title`. */
  get path(): string {
    let path = "";
    for (let frame = this.top; frame.outer; frame = frame.outer) {
      const { listKey, index, keys } = frame;
      if (index > 0) path = (listKey ? `[${index}]` : `/${keys[index - 1].key}`) + path;
    }
    return path;
  }
}
