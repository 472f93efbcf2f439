import type { ContentState } from "../content/content-model.js";
import type { ElementTerm } from "../content/terms.js";

/** What may stand between an element's children. */
export type TextRule = "none" | "blanks" | "any" | "value";

/** An open element. The next one at its depth takes the object over. */
export class Frame<Element extends ElementTerm> {
  name = "";
  /** Its number among the siblings of its name, or 0 if they are not counted. */
  index = 0;
  declaration: Element | undefined = undefined;
  /** Where its children have got to, if it may have any. */
  state: ContentState<Element> | undefined = undefined;
  text: TextRule = "any";
  /** Differs for each element. */
  serial = 0;
  /** Worked out on request. */
  path: string | undefined = "";
  /** By slot, how many children have that name. A count holds if its owner is this `serial`. */
  readonly counts: number[] = [];
  readonly owners: number[] = [];
}

/** The elements around the cursor, below a frame for the document. */
export class OpenElements<Element extends ElementTerm> {
  top = new Frame<Element>();
  depth = 0;
  readonly #frames = [this.top];
  #serial = 0;

  /** Counts a child of the innermost element by the `slot` of its move, and returns its index. */
  count(slot: number): number {
    if (slot < 0) return 0;
    const { counts, owners, serial } = this.top;
    while (counts.length <= slot) owners[counts.push(0) - 1] = 0;
    if (owners[slot] === serial) return ++counts[slot];
    owners[slot] = serial;
    counts[slot] = 1;
    return 1;
  }

  push(name: string, slot: number): Frame<Element> {
    const index = this.count(slot);
    if (++this.depth === this.#frames.length) this.#frames.push(new Frame());
    const frame = this.#frames[this.depth];
    frame.index = index;
    frame.name = name;
    frame.serial = ++this.#serial;
    frame.path = undefined;
    this.top = frame;
    return frame;
  }

  pop(): void {
    this.top = this.#frames[--this.depth];
  }

  get path(): string {
    const frames = this.#frames;
    let known = this.depth;
    while (frames[known].path === undefined) known--;
    for (; known < this.depth; known++) {
      const { name, index } = frames[known + 1];
      frames[known + 1].path = `${frames[known].path}/${name}${index > 1 ? `[${index}]` : ""}`;
    }
    return this.top.path as string;
  }
}
