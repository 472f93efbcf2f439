/** The name of an element or attribute, or the target of an instruction. */
export interface RecordedName {
  readonly qualified: string;
  readonly namespace: string | null;
}

const HINT_SLOTS = 8192;

/** The id that each of the tape's names had last. A hint is checked, so all tables can share them. */
let hints: Int32Array | undefined;

/** Gives each distinct pair of a name and a namespace a small id. */
export class RecordedNames {
  readonly list: { qualified: string; namespace: string | null }[] = [];
  readonly #ids = new Map<string | null, Map<string, number>>();
  readonly #hints: Int32Array;

  constructor() {
    hints ??= new Int32Array(HINT_SLOTS);
    this.#hints = hints;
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

  /** Stands in for `idOf`, given a small number that tends to come with the same name. */
  idWithHint(qualified: string, namespace: string | null, key: number): number {
    const slot = key & (HINT_SLOTS - 1);
    const hint = this.#hints[slot];
    const known = hint < this.list.length ? this.list[hint] : undefined;
    if (known !== undefined && known.qualified === qualified && known.namespace === namespace) {
      // The reader passes one string again and again, so the next comparison stops at its address.
      if (namespace !== null) known.namespace = namespace;
      return hint;
    }
    const id = this.idOf(qualified, namespace);
    this.#hints[slot] = id;
    return id;
  }
}
