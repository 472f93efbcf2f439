import type { LosslessSource } from "@scan/xml-dom";

/** `next`, changed where it would otherwise mean something else after text that ends in `tail`. */
export function fitAfter(tail: string, next: string): string {
  // Two line ends must not become one CR LF, or XML 1.1's CR NEL.
  if (tail.endsWith("\r") && (next[0] === "\n" || next[0] === "\x85")) return `\n${next}`;
  if (!tail.endsWith("]")) return next;
  if (next.startsWith("]>")) return `]&gt;${next.slice(2)}`;
  return next[0] === ">" && tail.endsWith("]]") ? `&gt;${next.slice(1)}` : next;
}

/** Output that is made of stretches of the source and of new text. */
export class Patchwork {
  readonly #source: LosslessSource;
  readonly #pieces: string[] = [];
  /** The last two units of the pieces. */
  #tail = "";
  // A stretch of the source that comes next, and may still grow.
  #start = 0;
  #end = 0;

  constructor(source: LosslessSource) {
    this.#source = source;
  }

  copy(start: number, end: number): void {
    if (start !== this.#end) {
      this.#flush();
      this.#start = start;
    }
    this.#end = end;
  }

  add(text: string): void {
    if (text === "") return;
    this.#flush();
    this.#append(fitAfter(this.#tail, text));
  }

  finish(): string[] {
    this.#flush();
    return this.#pieces;
  }

  #flush(): void {
    const [first, ...rest] = this.#source.ranges.pieces(this.#start, this.#end);
    if (first !== undefined) this.#append(fitAfter(this.#tail, first));
    for (const piece of rest) this.#append(piece);
    this.#start = this.#end;
  }

  #append(text: string): void {
    this.#pieces.push(text);
    this.#tail = (this.#tail + text.slice(-2)).slice(-2);
  }
}
