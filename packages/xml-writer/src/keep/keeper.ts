import type { NodeView } from "@scan/xml-cursor";
import { Writer } from "../writer.js";
import type { Piece, PieceCutter } from "./pieces.js";
import { Reindenter } from "./reindenter.js";

// The indent is judged by the start of the input, so that memory stays bounded.
const SURVEYED_PIECES = 4096;
const SURVEYED_TEXT = 1024 * 1024;
const DEFAULT_UNIT = "  ";

/** The commonest step from a parent's indentation to its child's, outside mixed content. */
function detectUnit(pieces: Piece[]): string | undefined {
  const trial = new Reindenter((printer) => new Writer(undefined, { printer, fragment: true }));
  // Each step is written between marks that no document can hold. Mixed content takes its own back.
  trial.survey = (step) => `\0${step}\x01`;
  for (const piece of pieces) trial.write(piece);
  const counts = new Map<string, number>();
  for (const marked of trial.writer.toString().split("\0").slice(1)) {
    const step = marked.slice(0, marked.indexOf("\x01"));
    if (/^(?: +|\t+)$/.test(step)) counts.set(step, (counts.get(step) ?? 0) + 1);
  }
  return [...counts].sort((one, other) => other[1] - one[1])[0]?.[0];
}

/** Formats with `keep`: holds the first nodes back to learn the input's indent, and then streams. */
export class Keeper {
  readonly #cutter: PieceCutter;
  readonly #reindenter: Reindenter;
  readonly #wanted: string | undefined;
  #held: Piece[] | undefined = [];
  #heldText = 0;

  /** Without `wanted`, the input's own unit of indentation stays. */
  constructor(cutter: PieceCutter, reindenter: Reindenter, wanted: string | undefined) {
    this.#cutter = cutter;
    this.#reindenter = reindenter;
    this.#wanted = wanted;
  }

  copy(node: NodeView): void {
    const piece = this.#cutter.cut(node);
    if (piece === undefined) return;
    if (this.#held === undefined) {
      this.#reindenter.write(piece);
      return;
    }
    // What formatting changes is not counted, so that a second run looks at the same nodes.
    if (piece.kind === "text" || piece.kind === "markup") this.#heldText += piece.source.length;
    if (this.#held.push(piece) >= SURVEYED_PIECES || this.#heldText >= SURVEYED_TEXT) this.finish();
  }

  /** Writes the nodes that are held back. */
  finish(): void {
    const held = this.#held;
    if (held === undefined) return;
    this.#held = undefined;
    const given = detectUnit(held) ?? this.#wanted ?? DEFAULT_UNIT;
    this.#reindenter.units = { given, wanted: this.#wanted ?? given };
    for (const piece of held) this.#reindenter.write(piece);
  }
}
