import { checkString } from "../argument-error.js";
import { widthOf } from "../chars/code-points.js";
import type { WordStore } from "./word-store.js";

/** Gets each node, and the chars that lead to it from the node where the visit began. */
export type Visitor = (node: WordNode, path: string) => void;

/** The order of a visit. */
export interface VisitOptions {
  /** Takes the children of a node from the highest char to the lowest. False by default. */
  readonly descending?: boolean;
  /** Visits a node after its children rather than before them. True by default. */
  readonly childrenFirst?: boolean;
}

/** A node to visit: the first `length` units of the sorted words from `first` up to `end`. */
interface Branch {
  readonly first: number;
  readonly end: number;
  readonly length: number;
  isOpen: boolean;
}

/** A live view of the entries of a `SuffixArray` that share a prefix: a node of its trie. */
export class WordNode {
  /** The chars that lead from the root to this node. */
  readonly prefix: string;
  readonly #store: WordStore;
  #terminates: boolean;
  /** The version of the store for which `#terminates` holds. */
  #version: number;

  /** @internal */
  constructor(store: WordStore, prefix: string, terminates: boolean) {
    this.prefix = prefix;
    this.#store = store;
    this.#terminates = terminates;
    this.#version = store.version;
  }

  /** Whether an entry ends here. */
  get terminates(): boolean {
    if (this.#version !== this.#store.version) {
      this.#terminates = this.#store.has(this.prefix);
      this.#version = this.#store.version;
    }
    return this.#terminates;
  }

  /** What follows the prefix in each entry through here, in order. `""` if one ends here. */
  entries(): string[] {
    return this.#store.complete(this.prefix).map((word) => word.slice(this.prefix.length));
  }

  /** The node that `suffix` leads to, if an entry ends there. */
  find(suffix: string): WordNode | undefined {
    const word = this.#extend(suffix);
    if (!this.#store.has(word)) return undefined;
    return suffix === "" ? this : new WordNode(this.#store, word, true);
  }

  /** The node that `suffix` leads to, if an entry ends there or passes through. */
  findPrefix(suffix: string): WordNode | undefined {
    const prefix = this.#extend(suffix);
    const [first] = this.#store.complete(prefix, 1);
    if (first === undefined || prefix === "") return undefined;
    return suffix === "" ? this : new WordNode(this.#store, prefix, first.length === prefix.length);
  }

  /** Adds the entry made of the prefix and `suffix`. */
  addSuffix(suffix: string): void {
    this.#store.add(this.#extend(suffix));
  }

  /** Visits this node and those below it, depth first. Entries added meanwhile are left out. */
  visit(visitor: Visitor, { descending = false, childrenFirst = true }: VisitOptions = {}): void {
    const words = this.#store.complete(this.prefix);
    const version = this.#store.version;
    const start = this.prefix.length;
    const stack: Branch[] = [{ first: 0, end: words.length, length: start, isOpen: false }];
    for (let branch = stack.pop(); branch; branch = stack.pop()) {
      const { first, length, isOpen } = branch;
      if (!isOpen) {
        branch.isOpen = true;
        if (childrenFirst) stack.push(branch);
        const children = childrenOf(branch, words);
        for (const child of descending ? children : children.reverse()) stack.push(child);
        if (childrenFirst) continue;
      }
      if (length === start) visitor(this, "");
      else {
        const word = words[first];
        const node = new WordNode(this.#store, word.slice(0, length), word.length === length);
        node.#version = version;
        visitor(node, word.slice(start, length));
      }
    }
  }

  #extend(suffix: string): string {
    checkString(suffix);
    return this.prefix + suffix;
  }
}

/** Splits a branch by the char that follows it, in rising order. */
function childrenOf({ first, end, length }: Branch, words: readonly string[]): Branch[] {
  const children: Branch[] = [];
  let index = first < end && words[first].length === length ? first + 1 : first;
  while (index < end) {
    const start = index++;
    const codePoint = words[start].codePointAt(length) as number;
    while (index < end && words[index].codePointAt(length) === codePoint) index++;
    children.push({ first: start, end: index, length: length + widthOf(codePoint), isOpen: false });
  }
  return children;
}
