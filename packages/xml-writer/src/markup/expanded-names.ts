/** Up to this many names, searching a list for a repeat beats keeping a table. */
const FEW_NAMES = 8;

/** A tag's prefixed attributes. Two prefixes may stand for one namespace: Namespaces in XML §6.3. */
export class ExpandedNames {
  readonly #localNames: string[] = [];
  readonly #uris: string[] = [];
  #count = 0;
  /** Those past the first few, by namespace. One key of both parts would copy a long namespace. */
  #more: Map<string, Set<string>> | undefined = undefined;

  clear(): void {
    this.#count = 0;
  }

  has(localName: string, uri: string): boolean {
    const count = this.#count;
    for (let index = Math.min(count, FEW_NAMES) - 1; index >= 0; index--) {
      if (this.#localNames[index] === localName && this.#uris[index] === uri) return true;
    }
    return count > FEW_NAMES && this.#more?.get(uri)?.has(localName) === true;
  }

  add(localName: string, uri: string): void {
    const index = this.#count++;
    if (index < FEW_NAMES) {
      this.#localNames[index] = localName;
      this.#uris[index] = uri;
      return;
    }
    if (index === FEW_NAMES || !this.#more) this.#more = new Map();
    this.#more.set(uri, (this.#more.get(uri) ?? new Set<string>()).add(localName));
  }
}
