// What `keepReferences` adds to a text or attribute value that is built: the document's own text,
// and the names of the entities that it refers to. They are stored right after the value.

import { END, EXTRA, RECORD_WORDS, STORED } from "../tape/layout.js";
import type { Tape } from "../tape/tape.js";
import { TextBuilder } from "../text-builder.js";
import type { Source } from "./source.js";

/** No XML text holds this. */
const SEPARATOR = "\0";

/** Builds a value, and beside it the parts that the document itself has. */
export class PartsBuilder extends TextBuilder {
  hasReference = false;
  readonly #beginsInEntity: boolean;
  readonly #own = new TextBuilder();
  readonly #source: Source;

  constructor(source: Source) {
    super();
    this.#source = source;
    this.#beginsInEntity = source.frame !== undefined;
  }

  override add(text: string): void {
    super.add(text);
    if (!this.#source.frame) this.#own.add(text);
  }

  /** Adds a reference in the document itself, and the `text` that it gave without being entered. */
  addReference(name: string, text: string): void {
    super.add(text);
    this.#own.add(SEPARATOR + name + SEPARATOR);
    this.hasReference = true;
  }

  /** The parts as they are stored; empty if no entity has a share in the value. */
  get joinedParts(): string {
    return this.#beginsInEntity || this.hasReference ? `${SEPARATOR}${this.#own}` : "";
  }
}

/** A builder for a text or attribute value that goes on the tape. */
export function beginValue(source: Source): TextBuilder {
  return source.options.keepReferences ? new PartsBuilder(source) : new TextBuilder();
}

/** Stores what `beginValue` began, and returns its index. */
export function storeValue(tape: Tape, value: TextBuilder): number {
  const index = tape.store(`${value}`);
  if (value instanceof PartsBuilder) tape.store(value.joinedParts);
  return index;
}

/** The parts of the text whose record is at `at`, or of that start tag's written `attribute`. */
export function storedParts(tape: Tape, at: number, attribute = -1): string[] | undefined {
  const record = at + RECORD_WORDS * (attribute + 1);
  if ((tape.words[record] & STORED) === 0) return undefined;
  const parts = tape.segment.strings[tape.words[record + (attribute < 0 ? EXTRA : END)] + 1];
  return parts ? parts.split(SEPARATOR).slice(1) : undefined;
}
