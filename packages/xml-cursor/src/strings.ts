/** V8 copies a slice shorter than this, and makes a longer one a view of its parent. */
const SHORTEST_VIEW = 13;

/** Returns an equal string that does not keep alive the larger one that `text` was cut from. */
export function detach(text: string): string {
  return text.length < SHORTEST_VIEW ? text : ` ${text}`.slice(1);
}

/** Returns the engine's one copy of `text`, which compares with literals by identity. */
export function internalize(text: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0];
}

/** Collects any number of small strings in memory proportional to their total length. */
export class TextBuilder {
  length = 0;
  readonly #parts: string[] = [];
  /** How many of the parts are already the result of a join. */
  #joined = 0;

  add(text: string): void {
    if (text === "") return;
    const parts = this.#parts;
    this.length += text.length;
    if (parts.push(text) - this.#joined === 1024) {
      this.#joined = parts.push(parts.splice(this.#joined).join(""));
    }
  }

  get parts(): readonly string[] {
    return this.#parts;
  }

  toString(): string {
    return this.#parts.length === 1 ? this.#parts[0] : this.#parts.join("");
  }
}
