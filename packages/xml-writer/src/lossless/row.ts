import type { ChildNode, Node } from "@scan/xml-dom";
import { TEXT_NODE } from "../copy/node-types.js";
import type { Originals } from "./originals.js";
import type { Style } from "./style.js";

function isText(node: Node | null): boolean {
  return node?.nodeType === TEXT_NODE;
}

/**
 * The children that a parent has in the source, and the gaps between them. A gap is source that
 * gave no node: blanks outside the root or under `skipBlankText`, and references to nothing. It
 * goes with the child after it.
 */
export class Row {
  /** The records of the children, in order. */
  readonly records: number[] = [];
  readonly #originals: Originals;
  readonly #parent: number;
  /** The first gap that has not been written or passed over. */
  #nextGap = 0;

  /** `parent` is a record that the source spells out. */
  constructor(originals: Originals, parent: number) {
    const { recording } = originals.source;
    this.#originals = originals;
    this.#parent = parent;
    const end = recording.after(parent);
    for (let at = recording.firstChild(parent); at < end; at = recording.after(at)) {
      this.records.push(at);
    }
  }

  /** Where a node is among the source's children, or -1. */
  indexOf(node: Node): number {
    const { records } = this;
    const record = this.#originals.source.recordOf(node);
    if (records[this.#nextGap] === record) return this.#nextGap;
    for (let low = 0, high = records.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (records[middle] === record) return middle;
      if (records[middle] < record) low = middle + 1;
      else high = middle;
    }
    return -1;
  }

  /** The child of the source whose place a new node takes, if any is left. */
  get upcoming(): number | undefined {
    return this.records[this.#nextGap];
  }

  /** What goes before `node`, which is at `index` in the source. Call it for each child in turn. */
  gapBefore(node: ChildNode, index: number): string {
    const touchesText = isText(node) || isText(node.previousSibling);
    if (index >= this.#nextGap) return this.#passTo(index, touchesText);
    if (touchesText || this.records.length === 0) return "";
    const model = this.#gap(Math.min(this.#nextGap, this.records.length - 1));
    return model.includes("&") ? "" : model;
  }

  /** What goes after the last child. */
  gapAtEnd(last: ChildNode | null): string {
    // A lone new text has replaced all that was there, as `textContent` does.
    const isReplaced = isText(last) && last?.previousSibling === null && this.#nextGap === 0;
    return isReplaced ? "" : this.#passTo(this.records.length, isText(last));
  }

  /** As `gapBefore`, for a child of the document. Each that is new gets a line of its own. */
  gapOutsideRoot(node: ChildNode, index: number, style: Style): string {
    const isInPlace = index >= this.#nextGap;
    const gap = this.gapBefore(node, index);
    if (isText(node) || isText(node.previousSibling) || gap.includes("&")) return gap;
    if (node.previousSibling === null) return this.#gap(0).includes("&") ? "" : this.#gap(0);
    return (isInPlace && index > 0) || /[\r\n]/.test(gap) ? gap : style.lineEnd;
  }

  /** The gap at `index`, after the references in those of children that are gone. */
  #passTo(index: number, touchesText: boolean): string {
    let text = "";
    for (; this.#nextGap < index; this.#nextGap++) {
      text += this.#references(this.#nextGap) + this.#referencesInBlanks(this.#nextGap);
    }
    this.#nextGap++;
    const gap = this.#gap(index);
    // Blanks beside a text would become part of it.
    const isUsable = !touchesText && (this.#originals.reuse.hasSameDtd || !gap.includes("&"));
    return text + (isUsable ? gap : this.#references(index));
  }

  #references(index: number): string {
    if (!this.#originals.reuse.hasSameDtd || !this.#gap(index).includes("&")) return "";
    return this.#originals.spelling(this.#gapStart(index), this.#gapEnd(index)).emptyReferences();
  }

  /** Blanks tend to be removed as mere layout, which must not take an unloaded entity along. */
  #referencesInBlanks(index: number): string {
    const { recording, ranges } = this.#originals.source;
    const record = this.records[index];
    if (ranges.valueLengths.size === 0 || recording.type(record) !== TEXT_NODE) return "";
    const own = ranges.isWritten(record) ? this.#originals.text(record).own : undefined;
    return own?.value.trim() === "" ? own.spelling.emptyReferences() : "";
  }

  #gap(index: number): string {
    return this.#originals.source.ranges.text(this.#gapStart(index), this.#gapEnd(index));
  }

  #gapStart(index: number): number {
    const { ranges } = this.#originals.source;
    return index > 0 ? ranges.end(this.records[index - 1]) : ranges.innerStart(this.#parent);
  }

  #gapEnd(index: number): number {
    const { ranges } = this.#originals.source;
    const { records } = this;
    return index < records.length ? ranges.start(records[index]) : ranges.innerEnd(this.#parent);
  }
}
