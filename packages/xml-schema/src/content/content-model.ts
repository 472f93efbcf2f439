import { AllMachine } from "../automaton/all-machine.js";
import { CountingMachine } from "../automaton/counting-machine.js";
import { type Expression, labelsOf, type Machine } from "../automaton/expression.js";
import { NameMap, type Namespace } from "../names.js";
import { type ElementTerm, matchTerm, standIns, type Term } from "./terms.js";

/** How many moves a model remembers, and more for each name in it. Others are worked out anew. */
const MEMORY = 4096;
const MEMORY_PER_NAME = 8;

/** What a child of one name does in one state. */
export interface Move<Element extends ElementTerm> {
  readonly namespace: Namespace;
  readonly name: string;
  /** What governs the child. Only a move of recovery can lack it. */
  readonly term: Term<Element> | undefined;
  readonly target: ContentState<Element>;
  /** A small number for the name, the same in every state, by which siblings are counted; or -1. */
  readonly slot: number;
  /** Another move from the same state, for the same local name in another namespace. */
  readonly namesake: Move<Element> | undefined;
}

/** Where an element's children have got to in its content model. */
export class ContentState<Element extends ElementTerm> {
  /** The move last made from here. Documents repeat themselves, so it is tried first. */
  #last: Move<Element> | undefined = undefined;
  #moves: Map<string, Move<Element>> | undefined = undefined;

  constructor(
    readonly model: ContentModel<Element>,
    readonly place: unknown,
    readonly isFinal: boolean,
  ) {}

  /** The move for a child of this name, if it may come next. */
  next(namespace: Namespace, name: string): Move<Element> | undefined {
    const last = this.#last;
    if (last !== undefined && last.name === name && last.namespace === namespace) return last;
    const first = this.#moves?.get(name);
    let move = first;
    while (move !== undefined && move.namespace !== namespace) move = move.namesake;
    if (move === undefined) {
      move = this.model.findMove(this, namespace, name, first);
      if (move === undefined || !this.model.remembers(first)) return move;
      this.#moves ??= new Map();
      this.#moves.set(name, move);
    }
    this.#last = move;
    return move;
  }
}

/** A deterministic automaton over the names of children, whose states are made on first use. */
export class ContentModel<Element extends ElementTerm> {
  readonly start: ContentState<Element>;
  readonly #particle: Expression<Term<Element>>;
  readonly #machine: Machine<Term<Element>, unknown>;
  readonly #states = new Map<string, ContentState<Element>>();
  readonly #slots = new NameMap<number>();
  #slotCount = 0;
  /** Bounds the moves, the states and the slots, since counts and wildcards allow any number. */
  readonly #capacity: number;
  #moveCount = 0;

  constructor(particle: Expression<Term<Element>>) {
    this.#particle = particle;
    this.#capacity = labelsOf(particle).reduce(
      (sum, term) => sum + MEMORY_PER_NAME * (term.kind === "element" ? standIns(term).length : 1),
      MEMORY,
    );
    this.#machine =
      particle.kind === "all" ? new AllMachine(particle) : new CountingMachine(particle);
    this.start = this.#stateAt(this.#machine.start);
  }

  /** Takes room for one more move, if there is any. A long line of namesakes would be slow. */
  remembers(namesake: Move<Element> | undefined): boolean {
    if (this.#moveCount === this.#capacity || namesake?.namesake?.namesake?.namesake) return false;
    this.#moveCount++;
    return true;
  }

  findMove(
    from: ContentState<Element>,
    namespace: Namespace,
    name: string,
    namesake: Move<Element> | undefined,
  ): Move<Element> | undefined {
    let term: Term<Element> | undefined;
    const place = this.#machine.step(from.place, (label) => {
      const matched = matchTerm(label, namespace, name);
      if (term?.kind !== "element") term = matched ?? term;
      return matched !== undefined;
    });
    if (place === undefined) return undefined;
    const slot = this.#slotOf(namespace, name);
    return { namespace, name, term, target: this.#stateAt(place), slot, namesake };
  }

  /** The move to make for a child that may not come next, so that one fault gives one error. */
  recover(from: ContentState<Element>, namespace: Namespace, name: string): Move<Element> {
    const match = (label: Term<Element>) => matchTerm(label, namespace, name);
    const place = this.#machine.recover(from.place, (label) => match(label) !== undefined);
    const term = labelsOf(this.#particle)
      .map(match)
      .find((matched) => matched?.kind === "element");
    const slot = this.#slotOf(namespace, name);
    return { namespace, name, term, target: this.#stateAt(place), slot, namesake: undefined };
  }

  /** The terms that may come next. */
  expected(from: ContentState<Element>): Term<Element>[] {
    const terms = new Set<Term<Element>>();
    this.#machine.step(from.place, (label) => !terms.add(label));
    return [...terms];
  }

  /** The state after a child that matches `term`, which is one of the expected. */
  after(from: ContentState<Element>, term: Term<Element>): ContentState<Element> {
    return this.#stateAt(this.#machine.step(from.place, (label) => label === term));
  }

  #stateAt(place: unknown): ContentState<Element> {
    const machine = this.#machine;
    const isFull = this.#states.size >= this.#capacity;
    // Far into a long count no state is known, and its key would be most of the work.
    const key = isFull && machine.isCounting(place) ? undefined : machine.keyOf(place);
    const known = key === undefined ? undefined : this.#states.get(key);
    if (known) return known;
    const state = new ContentState(this, place, machine.isFinal(place));
    if (key !== undefined && !isFull) this.#states.set(key, state);
    return state;
  }

  #slotOf(namespace: Namespace, name: string): number {
    const slot = this.#slots.get(namespace, name);
    if (slot !== undefined || this.#slotCount === this.#capacity) return slot ?? -1;
    this.#slots.set(namespace, name, this.#slotCount);
    return this.#slotCount++;
  }
}
