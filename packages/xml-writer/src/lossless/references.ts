// References to entities that hold markup. One stays for as long as all that it gave is unchanged.
import type { CharacterData, ChildNode, Node, Text } from "@scan/xml-dom";
import { ELEMENT_NODE, TEXT_NODE } from "../copy/node-types.js";
import type { Originals, OriginalText } from "./originals.js";
import type { Row } from "./row.js";

/** The references that stay among the children of one parent. */
export class KeptReferences {
  /** By the first node that a reference stands for: the last one. */
  readonly lasts = new Map<Node, ChildNode>();
  /** How many units at the start of a text come from the reference before it. */
  readonly startLengths = new Map<Node, number>();
  /** The same for its end, and the reference after it. */
  readonly endLengths = new Map<Node, number>();
  readonly #originals: Originals;
  readonly #row: Row;

  constructor(originals: Originals, row: Row, parent: Node) {
    this.#originals = originals;
    this.#row = row;
    for (let node = parent.firstChild; node !== null; node = node.nextSibling) {
      const index = row.indexOf(node);
      if (index >= 0 && this.#isFirstOfEntity(index)) this.#tryToKeep(node, index);
    }
  }

  #isFirstOfEntity(index: number): boolean {
    const { records } = this.#row;
    const isFromEntity = !this.#originals.source.ranges.isWritten(records[index]);
    return isFromEntity && !this.#isFromSameReference(index - 1, index);
  }

  #isFromSameReference(index: number, other: number): boolean {
    const { ranges } = this.#originals.source;
    const { records } = this.#row;
    if (records[index] === undefined || ranges.isWritten(records[index])) return false;
    return ranges.start(records[index]) === ranges.start(records[other]);
  }

  #tryToKeep(first: ChildNode, firstIndex: number): void {
    const { records } = this.#row;
    let last = first;
    let index = firstIndex;
    if (!this.#isUnchanged(first, records[index])) return;
    while (this.#isFromSameReference(index + 1, firstIndex)) {
      const next = last.nextSibling;
      if (next === null || !this.#isUnchanged(next, records[++index])) return;
      last = next;
    }
    const head = this.#textAt(firstIndex - 1)?.fromEntityAfter ?? "";
    const tail = this.#textAt(index + 1)?.fromEntityBefore ?? "";
    const { previousSibling } = first;
    const { nextSibling } = last;
    if (!this.#freeText(previousSibling).endsWith(head)) return;
    if (!this.#freeText(nextSibling).startsWith(tail)) return;
    this.lasts.set(first, last);
    if (previousSibling) this.endLengths.set(previousSibling, head.length);
    if (nextSibling) this.startLengths.set(nextSibling, tail.length);
  }

  #isUnchanged(node: ChildNode, record: number): boolean {
    const { source } = this.#originals;
    if (source.recordOf(node) !== record) return false;
    if (node.nodeType === ELEMENT_NODE) return source.isUnchanged(node);
    return (node as CharacterData).data === source.recording.value(record);
  }

  #textAt(index: number): OriginalText | undefined {
    const { recording, ranges } = this.#originals.source;
    const record = this.#row.records[index];
    const isText = record !== undefined && recording.type(record) === TEXT_NODE;
    return isText && ranges.isWritten(record) ? this.#originals.text(record) : undefined;
  }

  /** What of a text no other reference stands for. */
  #freeText(node: ChildNode | null): string {
    if (node?.nodeType !== TEXT_NODE) return "";
    return (node as Text).data.slice(this.startLengths.get(node) ?? 0);
  }
}
