import { CountingMachine, type Threads } from "../automaton/counting-machine.js";
import { type Expression, group, labelsOf } from "../automaton/expression.js";
import type { CharClass } from "./char-classes.js";

const ASCII_END = 0x80;
/** How many moves and threads a pattern remembers. Past that, each new move is worked out again. */
const MEMORY = 16_384;

interface State {
  readonly threads: Threads<CharClass>;
  readonly isFinal: boolean;
  /** The moves so far, by column. `null` means that the text cannot match. */
  readonly moves: (State | null | undefined)[];
  otherMoves: Map<number, State | null> | undefined;
}

/** A deterministic automaton whose states are made as texts reach them. */
class Matcher {
  readonly #machine: CountingMachine<CharClass>;
  readonly #states = new Map<string, State>();
  /** ASCII chars that the pattern cannot tell apart share a column. */
  readonly #columns = new Uint8Array(ASCII_END);
  readonly #columnCount: number;
  readonly #start: State;
  #memory = MEMORY;

  constructor(expression: Expression<CharClass>) {
    const classes = labelsOf(expression);
    const columns = new Map<string, number>();
    for (let unit = 0; unit < ASCII_END; unit++) {
      const memberships = classes.map((has) => (has(unit) ? 1 : 0)).join("");
      if (!columns.has(memberships)) columns.set(memberships, columns.size);
      this.#columns[unit] = columns.get(memberships) as number;
    }
    this.#columnCount = columns.size;
    this.#machine = new CountingMachine(expression);
    this.#start = this.#stateOf(this.#machine.start);
  }

  matches(text: string): boolean {
    const columns = this.#columns;
    let state = this.#start;
    for (let at = 0; at < text.length; at++) {
      let char = text.charCodeAt(at);
      let next: State | null | undefined;
      if (char < ASCII_END) next = state.moves[columns[char]];
      else {
        char = text.codePointAt(at) as number;
        if (char > 0xffff) at++;
        next = state.otherMoves?.get(char);
      }
      if (next === undefined) next = this.#move(state, char);
      if (next === null) return false;
      state = next;
    }
    return state.isFinal;
  }

  #move(state: State, char: number): State | null {
    const threads = this.#machine.step(state.threads, (has) => has(char));
    const next = threads ? this.#stateOf(threads) : null;
    if (this.#memory <= 0) return next;
    this.#memory--;
    if (char < ASCII_END) state.moves[this.#columns[char]] = next;
    else state.otherMoves = (state.otherMoves ?? new Map()).set(char, next);
    return next;
  }

  #stateOf(threads: Threads<CharClass>): State {
    // Far into a long count no state is known, and its key would be most of the work.
    const key =
      this.#memory <= 0 && this.#machine.isCounting(threads) ? "" : this.#machine.keyOf(threads);
    const known = this.#states.get(key);
    if (known) return known;
    const state: State = {
      threads,
      isFinal: this.#machine.isFinal(threads),
      moves: new Array(this.#columnCount).fill(undefined),
      otherMoves: undefined,
    };
    if (this.#memory > 0) {
      this.#memory -= threads.length;
      this.#states.set(key, state);
    }
    return state;
  }
}

/** The patterns of one restriction, of which a value must match one as a whole. */
export class Pattern {
  readonly #expression: Expression<CharClass>;
  #matcher: Matcher | undefined = undefined;

  constructor(
    readonly sources: readonly string[],
    expressions: readonly Expression<CharClass>[],
  ) {
    this.#expression = group("choice", expressions);
  }

  matches(text: string): boolean {
    this.#matcher ??= new Matcher(this.#expression);
    return this.#matcher.matches(text);
  }
}
