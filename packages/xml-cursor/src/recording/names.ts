import type { Name } from "../tape/names.js";

/** The name of an element or attribute, or the target of an instruction. */
export interface RecordedName {
  readonly qualified: string;
  readonly namespace: string | null;
}

const SLOTS = 8192;
// A slot holds the key that it is for, the turn in which that was learnt, and the id.
const SLOT_WORDS = 3;
const TURN = 1;
const ID = 2;

/** All recorders share the slots. A turn lasts while the recorder, its names and its scope do. */
let slots: Int32Array | undefined;
let turnCount = 0;

/** Gives each distinct pair of a name and a namespace a small id. */
export class RecordedNames {
  readonly list: RecordedName[] = [];
  readonly #ids = new Map<string | null, Map<string, number>>();
  readonly #slots: Int32Array;
  #tapeNames: readonly Name[] = [];
  #scopeId = -1;
  #turn = 0;

  constructor() {
    slots ??= new Int32Array(SLOTS * SLOT_WORDS);
    this.#slots = slots;
  }

  idOf(qualified: string, namespace: string | null): number {
    let ids = this.#ids.get(namespace);
    if (ids === undefined) {
      ids = new Map();
      this.#ids.set(namespace, ids);
    }
    let id = ids.get(qualified);
    if (id === undefined) {
      id = this.list.push({ qualified, namespace }) - 1;
      ids.set(qualified, id);
    }
    return id;
  }

  /** Says which names the next keys refer to, and under which namespace declarations. */
  use(tapeNames: readonly Name[], scopeId: number): void {
    if (tapeNames === this.#tapeNames && scopeId === this.#scopeId) return;
    this.#tapeNames = tapeNames;
    this.#scopeId = scopeId;
    if (++turnCount === 2 ** 31) {
      this.#slots.fill(0);
      turnCount = 1;
    }
    this.#turn = turnCount;
  }

  /** The id that `learn` gave for `key`, or -1. A key is twice a name id of the tape, and 1 more for an attribute. */
  known(key: number): number {
    const slots = this.#slots;
    const at = (key & (SLOTS - 1)) * SLOT_WORDS;
    return slots[at + TURN] === this.#turn && slots[at] === key ? slots[at + ID] : -1;
  }

  learn(key: number, namespace: string | null): number {
    const id = this.idOf(this.#tapeNames[key >> 1].text, namespace);
    const at = (key & (SLOTS - 1)) * SLOT_WORDS;
    this.#slots[at] = key;
    this.#slots[at + TURN] = this.#turn;
    this.#slots[at + ID] = id;
    return id;
  }
}
