import { domError } from "../errors.js";
import type { Document } from "../nodes/document.js";
import type { Node } from "../nodes/node.js";
import { TreeOrder } from "../tree/order.js";
import type { XPathValue } from "./options.js";
import type { XPathQuery } from "./query.js";

const RESULT_TYPES = {
  ANY_TYPE: 0,
  NUMBER_TYPE: 1,
  STRING_TYPE: 2,
  BOOLEAN_TYPE: 3,
  UNORDERED_NODE_ITERATOR_TYPE: 4,
  ORDERED_NODE_ITERATOR_TYPE: 5,
  UNORDERED_NODE_SNAPSHOT_TYPE: 6,
  ORDERED_NODE_SNAPSHOT_TYPE: 7,
  ANY_UNORDERED_NODE_TYPE: 8,
  FIRST_ORDERED_NODE_TYPE: 9,
} as const;

/** What a result of each type holds, by the type's number. */
const CONTENTS = [
  "any",
  "number",
  "string",
  "boolean",
  "iterator",
  "iterator",
  "snapshot",
  "snapshot",
  "node",
  "node",
] as const;

type Content = (typeof CONTENTS)[number];

/** A base class with the constants, both on itself and on its instances. */
function withResultTypes(): typeof RESULT_TYPES & (new () => typeof RESULT_TYPES) {
  class Constants {}
  Object.assign(Constants.prototype, RESULT_TYPES);
  return Object.assign(Constants, RESULT_TYPES) as never;
}

function evaluate(query: XPathQuery, node: Node, content: Content): XPathValue | Node | null {
  if (content === "any") return query.evaluate(node);
  if (content === "iterator" || content === "snapshot") return query.nodes(node);
  return query[content](node);
}

/** What `document.evaluate` returns. Nodes are in document order, whichever type is asked for. */
export class XPathResult extends withResultTypes() {
  readonly resultType: number;
  readonly #value: XPathValue | Node | null;
  readonly #document: Document;
  /** The document drops this when a node is added, moved or removed. */
  readonly #order: TreeOrder;
  #next = 0;

  /** @internal */
  constructor(query: XPathQuery, node: Node, type: number) {
    super();
    const content: Content | undefined = CONTENTS[type];
    if (content === undefined) throw domError("NotSupportedError", `${type} is no result type`);
    const value = evaluate(query, node, content);
    const natural = typeof value === "object" ? "iterator" : (typeof value as Content);
    this.resultType = content === "any" ? CONTENTS.indexOf(natural) : type;
    this.#value = value;
    this.#document = node._document;
    this.#document._order ??= new TreeOrder();
    this.#order = this.#document._order;
  }

  get numberValue(): number {
    return this.#held("number");
  }

  get stringValue(): string {
    return this.#held("string");
  }

  get booleanValue(): boolean {
    return this.#held("boolean");
  }

  get singleNodeValue(): Node | null {
    return this.#held("node");
  }

  get snapshotLength(): number {
    return this.#held<Node[]>("snapshot").length;
  }

  /** Whether this is an iterator, and a node of its document has been added, moved or removed. */
  get invalidIteratorState(): boolean {
    return CONTENTS[this.resultType] === "iterator" && this.#document._order !== this.#order;
  }

  iterateNext(): Node | null {
    const nodes = this.#held<Node[]>("iterator");
    if (this.invalidIteratorState) {
      throw domError("InvalidStateError", "The document has changed since the evaluation");
    }
    return nodes[this.#next++] ?? null;
  }

  snapshotItem(index: number): Node | null {
    return this.#held<Node[]>("snapshot")[index >>> 0] ?? null;
  }

  #held<T>(content: Content): T {
    const actual = CONTENTS[this.resultType];
    if (actual === content) return this.#value as T;
    throw new TypeError(`The result is of the type "${actual}", not "${content}"`);
  }
}
