import type { LosslessSource } from "@scan/xml-dom";
import { ATTRIBUTE_NODE, ELEMENT_NODE } from "../copy/node-types.js";

/** This many examples decide each habit. */
const SAMPLES = 25;

/** The commonest of the first examples, or else `usual`. */
function commonest(examples: Iterable<string>, usual: string): string {
  const counts = new Map<string, number>();
  let best = usual;
  let seen = 0;
  for (const example of examples) {
    const count = (counts.get(example) ?? 0) + 1;
    counts.set(example, count);
    if (count > (counts.get(best) ?? 0)) best = example;
    if (++seen === SAMPLES) break;
  }
  return best;
}

/** The habits of a source, for what has no neighbour to follow. Each is found when first needed. */
export class Style {
  readonly #source: LosslessSource;
  #lineEnd: string | undefined;
  #quote: string | undefined;
  #emptyTagEnd: string | undefined;

  constructor(source: LosslessSource) {
    this.#source = source;
  }

  get lineEnd(): string {
    this.#lineEnd ??= commonest(this.#lineEnds(), "\n");
    return this.#lineEnd;
  }

  get quote(): string {
    this.#quote ??= commonest(this.#quotes(), '"');
    return this.#quote;
  }

  /** `"/>"` or `" />"`. */
  get emptyTagEnd(): string {
    this.#emptyTagEnd ??= commonest(this.#emptyTagEnds(), "/>");
    return this.#emptyTagEnd;
  }

  /** Gives what the writer has spelled the line ends of the source. */
  readonly withLineEnds = (fresh: string): string =>
    fresh.includes("\n") ? fresh.replaceAll("\n", this.lineEnd) : fresh;

  *#lineEnds(): Generator<string> {
    for (const [lineEnd] of this.#source.text.matchAll(/\r\n?|\n/g)) yield lineEnd;
  }

  *#quotes(): Generator<string> {
    const { text, ranges } = this.#source;
    for (const record of this.#written(ATTRIBUTE_NODE)) yield text[ranges.innerEnd(record)];
  }

  *#emptyTagEnds(): Generator<string> {
    const { text, ranges } = this.#source;
    for (const record of this.#written(ELEMENT_NODE)) {
      const end = ranges.end(record);
      if (ranges.innerStart(record) === end) yield text[end - " />".length] === " " ? " />" : "/>";
    }
  }

  *#written(type: number): Generator<number> {
    const { recording, ranges } = this.#source;
    for (let record = 1, end = recording.after(0); record < end; record++) {
      if (recording.type(record) === type && ranges.isWritten(record)) yield record;
    }
  }
}
