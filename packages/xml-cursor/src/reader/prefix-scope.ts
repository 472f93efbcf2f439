/** What a `PrefixScope` needs of a binding. The rest of it is its user's. */
export interface PrefixBinding<Binding> {
  readonly prefix: string;
  /** That of the declaring element. */
  readonly depth: number;
  /** The scope's `top` when this binding was pushed. */
  readonly previous: Binding | undefined;
  /** What the scope's `find` gave for the prefix then. */
  readonly shadowed: Binding | undefined;
}

/** A table this small is not worth sweeping. */
const SWEEP_MARGIN = 256;

/** Advanced: the nested namespace bindings of reading and writing. No step grows with their number. */
export class PrefixScope<Binding extends PrefixBinding<Binding>> {
  /** The latest binding. */
  top: Binding;
  #byPrefix: Map<string, Binding | undefined> | undefined = undefined;
  /** The size of the table after it was last swept of unbound prefixes. */
  #sweptSize = 0;

  /** `outer` stays at the bottom, and `find` does not see it. */
  constructor(outer: Binding) {
    this.top = outer;
  }

  /** The innermost binding of `prefix` that has been pushed. */
  find(prefix: string): Binding | undefined {
    return this.#byPrefix?.get(prefix);
  }

  push(binding: Binding): void {
    this.#byPrefix ??= new Map();
    this.#byPrefix.set(binding.prefix, binding);
    this.top = binding;
  }

  /** Ends the latest binding, and returns it. */
  pop(): Binding {
    const { top } = this;
    const table = this.#byPrefix as Map<string, Binding | undefined>;
    // Deleting and setting one key over and over takes time in proportion to a map's size.
    table.set(top.prefix, top.shadowed);
    this.top = top.previous as Binding;
    if (table.size > 2 * this.#sweptSize + SWEEP_MARGIN) {
      for (const [prefix, binding] of table) if (!binding) table.delete(prefix);
      this.#sweptSize = table.size;
    }
    return top;
  }

  /** Takes on the bindings of `other`, and goes on independently of it. */
  protected assign(other: PrefixScope<Binding>): void {
    this.top = other.top;
    this.#byPrefix = new Map(other.#byPrefix);
    this.#sweptSize = other.#sweptSize;
  }
}
