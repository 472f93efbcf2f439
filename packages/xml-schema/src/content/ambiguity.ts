// Unique Particle Attribution, XML Schema Part 1 §3.8.6: a child's name alone picks its particle.
import type { Expression } from "../automaton/expression.js";
import { TreeNode } from "../automaton/tree.js";
import { Fault } from "../errors.js";
import { NameMap } from "../names.js";
import { quote } from "../wording.js";
import { type ElementTerm, standIns, type Term } from "./terms.js";
import type { Wildcard } from "./wildcard.js";

type Node = TreeNode<Term<ElementTerm>>;

function ambiguous(what: string): Fault {
  const reason = `The content model is ambiguous: ${what} could match two of its particles`;
  return new Fault("ambiguous-content-model", reason);
}

/** Leaves that may all come next at one place, on top of those of `outer`. */
class Candidates {
  readonly #elements = new NameMap<[ElementTerm, Node]>();
  readonly #wildcards: Node[] = [];

  constructor(
    readonly outer: Candidates | undefined,
    readonly spend: (work: number) => void,
  ) {}

  /** Adds a leaf, and throws if it competes with one here or, if asked, with an outer one. */
  add(leaf: Node, checksOuter: boolean): void {
    const term = leaf.label as Term<ElementTerm>;
    const elements = term.kind === "element" ? standIns(term) : [];
    for (let at: Candidates | undefined = this; at; at = checksOuter ? at.outer : undefined) {
      if (term.kind === "wildcard") at.#checkWildcard(leaf, term);
      for (const element of elements) at.#checkElement(leaf, element);
    }
    if (term.kind === "wildcard") this.#wildcards.push(leaf);
    for (const element of elements) {
      this.#elements.set(element.namespace, element.name, [element, leaf]);
    }
  }

  #checkElement(leaf: Node, { namespace, name }: ElementTerm): void {
    this.spend(1 + this.#wildcards.length);
    const rival = this.#elements.get(namespace, name)?.[1] ?? leaf;
    if (
      rival !== leaf ||
      this.#wildcards.some(({ label }) => (label as Wildcard).allows(namespace))
    ) {
      throw ambiguous(`the element ${quote(name)}`);
    }
  }

  #checkWildcard(leaf: Node, wildcard: Wildcard): void {
    const elements = this.#elements.values();
    this.spend(elements.length + this.#wildcards.length);
    for (const [element] of elements) {
      if (wildcard.allows(element.namespace)) throw ambiguous(`the element ${quote(element.name)}`);
    }
    for (const rival of this.#wildcards) {
      if (rival !== leaf && wildcard.overlaps(rival.label as Wildcard)) {
        throw ambiguous(wildcard.intersect(rival.label as Wildcard).describe("element"));
      }
    }
  }
}

/** Adds the leaves with which `node` can begin. */
function addFirst(node: Node, candidates: Candidates, checksOuter: boolean): void {
  if (node.kind === "leaf") candidates.add(node, checksOuter);
  for (const child of node.children) {
    addFirst(child, candidates, checksOuter);
    if (node.kind === "sequence" && child.min > 0) return;
  }
}

/** Checks the places inside `node`, given what may follow it. */
function checkInside(node: Node, after: Candidates): void {
  let follow = after;
  if (node.max > 1) {
    follow = new Candidates(after, after.spend);
    // With a fixed count, it is never open whether to go round again or to leave.
    addFirst(node, follow, node.min < node.max);
  }
  if (node.kind !== "sequence") {
    for (const child of node.children) checkInside(child, follow);
    return;
  }
  follow = new Candidates(follow, after.spend);
  for (let at = node.children.length - 1; at >= 0; at--) {
    const child = node.children[at];
    checkInside(child, follow);
    if (child.min > 0) follow = new Candidates(undefined, after.spend);
    addFirst(child, follow, true);
  }
}

/** Throws a `Fault` if the model is ambiguous. `spend` hears of the work, to bound it. */
export function checkUnambiguous(
  particle: Expression<Term<ElementTerm>>,
  spend: (work: number) => void,
): void {
  const root = new TreeNode(particle, []);
  if (root.kind !== "sequence") addFirst(root, new Candidates(undefined, spend), true);
  checkInside(root, new Candidates(undefined, spend));
}
