import { type PrefixBinding, PrefixScope } from "@scan/xml-cursor";

interface Entry extends PrefixBinding<Entry> {
  readonly value: string;
}

/** Strings by key, each of which holds until the element that set it ends. */
export class Scoped {
  readonly #scope = new PrefixScope<Entry>({
    prefix: "",
    value: "",
    depth: -1,
    previous: undefined,
    shadowed: undefined,
  });

  get(key: string): string | undefined {
    return this.#scope.find(key)?.value;
  }

  set(key: string, value: string, depth: number): void {
    const scope = this.#scope;
    scope.push({ prefix: key, value, depth, previous: scope.top, shadowed: scope.find(key) });
  }

  /** The keys that were set at `depth` or deeper, perhaps with repeats. */
  keysFrom(depth: number): string[] {
    const keys = [];
    for (let entry = this.#scope.top; entry.depth >= depth; entry = entry.previous as Entry) {
      keys.push(entry.prefix);
    }
    return keys;
  }

  leave(depth: number): void {
    while (this.#scope.top.depth >= depth) this.#scope.pop();
  }
}
