import { type Attribute, NodeView } from "../node-view.js";
import type { Reader } from "../reader/reader.js";
import { ELEMENT_END, ELEMENT_START } from "../tape/layout.js";
import type { PathMatcher } from "./path.js";
import type { NameTest } from "./path-syntax.js";
import { fitsAttribute } from "./path-tests.js";

/** An element that may match. Both numbers have a bit for each alternative of the path. */
interface Owner {
  readonly depth: number;
  readonly attributes: readonly [attribute: Attribute, selectedBy: number][];
  matched: number;
}

/** Finds the attributes that match a path. It keeps nothing of their elements. */
export class AttributeSelector {
  readonly #reader: Reader;
  readonly #node: NodeView;
  readonly #path: PathMatcher;
  /** An outermost candidate and those inside it, in document order. */
  readonly #owners: Owner[] = [];
  /** The candidates that wait for their end tags. */
  readonly #open: Owner[] = [];
  /** The attributes to deliver, the next one last. */
  readonly #found: Attribute[] = [];

  constructor(reader: Reader, path: PathMatcher) {
    this.#reader = reader;
    this.#node = new NodeView(reader);
    this.#path = path;
  }

  /** The next match, or `undefined` if the input has ended or more of it has to arrive. */
  take(): Attribute | undefined {
    const reader = this.#reader;
    const open = this.#open;
    while (this.#found.length === 0 && reader.step()) {
      if (reader.kind === ELEMENT_START) this.#enter(reader.openCount);
      else if (open.length > 0) {
        const matched = this.#path.watch(this.#node);
        if (reader.kind === ELEMENT_END && this.#node.depth === open[open.length - 1].depth) {
          (open.pop() as Owner).matched = matched;
        }
      }
      if (open.length === 0 && this.#owners.length > 0) this.#collect();
    }
    return this.#found.pop();
  }

  #enter(depth: number): void {
    const node = this.#node;
    const { alternatives, testsText } = this.#path;
    const matched = this.#path.enter(node, depth);
    if (!matched) return;
    const attributes = node.attributes().map((attribute): [Attribute, number] => {
      let selectedBy = 0;
      alternatives.forEach(({ attribute: test }, index) => {
        if (fitsAttribute(test as NameTest, attribute, node)) selectedBy |= 1 << index;
      });
      return [attribute, selectedBy & matched];
    });
    const owner = { depth, attributes: attributes.filter(([, bits]) => bits), matched };
    this.#owners.push(owner);
    if (testsText) this.#open.push(owner);
  }

  #collect(): void {
    for (const { attributes, matched } of this.#owners.splice(0)) {
      for (const [attribute, bits] of attributes) if (bits & matched) this.#found.push(attribute);
    }
    this.#found.reverse();
  }
}
