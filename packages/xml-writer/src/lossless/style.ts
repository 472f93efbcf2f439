import type { LosslessSource } from "@scan/xml-dom";
import { ATTRIBUTE_NODE, ELEMENT_NODE } from "../copy/node-types.js";

/** This many examples decide each habit. */
const SAMPLES = 25;
const BLOCK_LENGTH = 16 * 1024;
const LINE_END = /\r\n?|\n/g;
const INNER_LINE_END = /\r\n|\r(?!$)|(?<!^)\n/g;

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
    const { ranges } = this.#source;
    const end = ranges.end(0);
    for (let at = ranges.start(0); at < end; at += BLOCK_LENGTH) {
      const block = ranges.text(at, Math.min(at + BLOCK_LENGTH, end));
      // A line end at the edge of a block could be half of a pair.
      for (const [lineEnd] of block.matchAll(at + BLOCK_LENGTH < end ? INNER_LINE_END : LINE_END))
        yield lineEnd;
    }
  }

  *#quotes(): Generator<string> {
    const { ranges } = this.#source;
    for (const record of this.#written(ATTRIBUTE_NODE))
      yield ranges.text(ranges.innerEnd(record), ranges.end(record));
  }

  *#emptyTagEnds(): Generator<string> {
    const { ranges } = this.#source;
    for (const record of this.#written(ELEMENT_NODE)) {
      const end = ranges.end(record);
      if (ranges.innerStart(record) !== end) continue;
      yield ranges.text(end - " />".length, end) === " />" ? " />" : "/>";
    }
  }

  *#written(type: number): Generator<number> {
    const { recording, ranges } = this.#source;
    for (let record = 1, end = recording.after(0); record < end; record++) {
      if (recording.type(record) === type && ranges.isWritten(record)) yield record;
    }
  }
}

const styles: WeakMap<LosslessSource, Style> = /* @__PURE__ */ new WeakMap();

/** Looking for a habit can take a pass over the source, which many small writings must not repeat. */
export function styleOf(source: LosslessSource): Style {
  const style = styles.get(source) ?? new Style(source);
  styles.set(source, style);
  return style;
}
