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
