import type { NameTest, Path } from "../components/components.js";
import type { Namespace } from "../names.js";

export function passes(test: NameTest, namespace: Namespace, name: string): boolean {
  if (test.name !== undefined && test.name !== name) return false;
  return test.namespace === undefined || test.namespace === namespace;
}

/** The names of open elements, against which selectors and fields are matched backwards. */
export class NameStack {
  depth = 0;
  readonly #namespaces: Namespace[] = [];
  readonly #names: string[] = [];

  push(namespace: Namespace, name: string): void {
    this.#namespaces[this.depth] = namespace;
    this.#names[this.depth++] = name;
  }

  /** Whether `path` leads from the element at depth `from` to the innermost one. */
  leadsHere({ isDeep, steps }: Path, from: number): boolean {
    const first = this.depth - steps.length;
    if (isDeep ? first < from : first !== from) return false;
    for (let at = steps.length - 1; at >= 0; at--) {
      if (!passes(steps[at], this.#namespaces[first + at], this.#names[first + at])) return false;
    }
    return true;
  }

  anyLeadsHere(paths: readonly Path[], from: number): boolean {
    for (let at = 0; at < paths.length; at++) if (this.leadsHere(paths[at], from)) return true;
    return false;
  }
}
