import { Cursor } from "../cursor.js";
import { XmlError } from "../errors.js";
import { NodeView } from "../node-view.js";
import { Reader, type Surroundings } from "../reader/reader.js";
import { ELEMENT_END, ELEMENT_START } from "../tape/layout.js";
import type { Mark, Tape } from "../tape/tape.js";
import type { PathMatcher } from "./path.js";

/** A matching element. Its places on the tape count from the pin, so they survive recycling. */
interface Match {
  readonly start: number;
  readonly segmentIndex: number;
  /** -1 until its end tag has been read, and for good if its text fails the path. */
  end: number;
  readonly outer: Surroundings;
  /** The innermost match around this one. */
  readonly parent: Match | undefined;
}

/** Units of a match to read ahead before handing it out unfinished, where that is possible. */
const READ_AHEAD = 4 * 1024 * 1024;

/**
 * Finds the elements that match a path. It reads each to its end with the tape pinned, and then
 * hands out a cursor that replays those records, and so never has to wait for input.
 */
export class Selector {
  readonly #reader: Reader;
  readonly #path: PathMatcher;
  readonly #node: NodeView;
  readonly #yieldsNested: boolean;
  /** Whether the path has to see the start tags inside a match. */
  readonly #looksInside: boolean;
  readonly #canFollow: boolean;
  readonly #pin: Mark = { at: 0, segmentIndex: 0 };
  /** An outermost match and those inside it, in document order. */
  #found: Match[] = [];
  #delivered = 0;
  /** The innermost match that has not ended. */
  #open: Match | undefined = undefined;
  /** The offset at which the outermost match counts as huge. */
  #hugeAt = 0;
  /** The replay of a huge match, which follows the reader instead of coming after it. */
  #follower: Reader | undefined = undefined;

  /** `pulls` says that the reader never waits for input. */
  constructor(reader: Reader, path: PathMatcher, nested: boolean, pulls: boolean) {
    this.#reader = reader;
    this.#path = path;
    this.#node = new NodeView(reader);
    this.#yieldsNested = nested;
    this.#looksInside = (nested && path.canNest) || path.testsText;
    this.#canFollow = pulls && !this.#looksInside;
  }

  /** The next match, or `undefined` if the input has ended or more of it has to arrive. */
  take(): Cursor | undefined {
    if (this.#follower) this.#passFollower(this.#follower);
    if (this.#open || this.#delivered === this.#found.length) {
      try {
        if (!this.#readMatch()) return undefined;
      } catch (error) {
        // The reader throws the error again once the complete matches have been handed out.
        this.#open = undefined;
        if (!this.#keepComplete()) throw error;
      }
    }
    return new Cursor(this.#replay(this.#found[this.#delivered++]));
  }

  /** Reads to the end of the next outermost match, or far enough into a huge one. */
  #readMatch(): boolean {
    const reader = this.#reader;
    const { tape } = reader;
    const path = this.#path;
    const node = this.#node;
    const { onlyName, testsText } = path;
    if (!this.#open) tape.pin = undefined;
    // Comparing with `true` or `undefined` takes the engine one step, and any other test several.
    while (reader.step() === true) {
      const { kind } = reader;
      const open = this.#open;
      if (kind === ELEMENT_START && (open === undefined || this.#looksInside === true)) {
        if (onlyName !== undefined && onlyName !== reader.element.localName) continue;
        if (path.enter(node, reader.openCount) !== 0) this.#beginMatch();
        continue;
      }
      if (open === undefined) continue;
      const passes = testsText === false || path.watch(node) !== 0;
      if (kind === ELEMENT_END && reader.openCount === open.outer.depth) {
        if (passes) open.end = tape.next - this.#pin.at;
        this.#open = open.parent;
        if (this.#open) continue;
        if (!testsText || this.#keepComplete()) return true;
        tape.pin = undefined;
      } else if (this.#canFollow === true && tape.segment.window.start.offset > this.#hugeAt)
        return true;
    }
    return false;
  }

  /** Drops all but the complete matches that are yet to be delivered, and tells if there are any. */
  #keepComplete(): boolean {
    let coveredTo = 0;
    this.#found = this.#found.filter(({ end }, index) => {
      if (index < this.#delivered || end <= coveredTo) return false;
      if (!this.#yieldsNested) coveredTo = end;
      return true;
    });
    this.#delivered = 0;
    return this.#found.length > 0;
  }

  #beginMatch(): void {
    const reader = this.#reader;
    const { tape, at } = reader;
    const pin = this.#pin;
    const parent = this.#open;
    if (!parent) {
      pin.at = at;
      pin.segmentIndex = tape.segmentIndex;
      tape.pin = pin;
      this.#hugeAt = tape.segment.window.start.offset + READ_AHEAD;
    }
    const segmentIndex = tape.segmentIndex - pin.segmentIndex;
    const match = { start: at - pin.at, segmentIndex, end: -1, outer: reader.surroundings, parent };
    this.#open = match;
    if (parent) this.#found.push(match);
    else {
      this.#found = [match];
      this.#delivered = 0;
    }
  }

  #replay({ start, end, segmentIndex, outer }: Match): Reader {
    const { tape, tokenizer } = this.#reader;
    const pin = this.#pin;
    const view = tape.view(
      pin.at + start,
      end < 0 ? tape.next : pin.at + end,
      pin.segmentIndex + segmentIndex,
    );
    const replay = new Reader(tokenizer, view, outer);
    if (end < 0) {
      this.#follower = replay;
      replay.nextView = () => this.#nextView(outer.depth);
    }
    replay.step();
    return replay;
  }

  /** Reads on in a huge match, as far as the tape goes, and gives those records. */
  #nextView(outerDepth: number): Tape | undefined {
    const reader = this.#reader;
    const { tape } = reader;
    const pin = this.#pin;
    if (!this.#open) return undefined;
    pin.at = tape.next;
    pin.segmentIndex = tape.segmentIndex;
    do if (!reader.step()) throw this.#passedError();
    while (reader.openCount > outerDepth && tape.next < tape.length);
    if (reader.openCount === outerDepth) this.#open = undefined;
    return tape.view(pin.at, tape.next, pin.segmentIndex);
  }

  #passFollower(follower: Reader): void {
    const open = this.#open;
    this.#follower = undefined;
    this.#open = undefined;
    follower.nextView = undefined;
    if (!open) return;
    const error = this.#passedError();
    follower.nextView = () => follower.fail(error);
    this.#reader.tape.pin = undefined;
    this.#reader.skipTo(open.outer.depth);
  }

  #passedError(): XmlError {
    const reason = "This match is too large to keep, so it can be read only until the loop goes on";
    return new XmlError("match-passed", reason, this.#reader.position);
  }
}
