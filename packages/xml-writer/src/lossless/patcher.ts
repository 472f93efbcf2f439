import type { CharacterData, ChildNode, Element, Node, Text } from "@scan/xml-dom";
import { DOCUMENT_TYPE_NODE, ELEMENT_NODE, TEXT_NODE } from "../copy/node-types.js";
import type { Originals, OriginalText } from "./originals.js";
import { Patchwork } from "./patchwork.js";
import { KeptReferences } from "./references.js";
import { Row } from "./row.js";
import type { Speller } from "./speller.js";
import { respell } from "./spelling.js";
import type { Style } from "./style.js";
import { TagSpeller } from "./tags.js";

/** A parent whose children are being written. */
interface Level {
  readonly parent: Node | null;
  /** Absent if the source does not spell out the parent. */
  readonly row: Row | undefined;
  /** Whether the namespaces in scope are those of the source, so that names mean the same. */
  readonly hasSameScope: boolean;
  readonly references: KeptReferences | undefined;
  readonly endTag: string;
}

const NO_LEVEL: Level = {
  parent: null,
  row: undefined,
  hasSameScope: false,
  references: undefined,
  endTag: "",
};

/** Writes a tree by copying its source, and spells anew only what has changed. */
export class Patcher {
  readonly #originals: Originals;
  readonly #speller: Speller;
  readonly #style: Style;
  readonly #tags: TagSpeller;
  readonly #output: Patchwork;

  constructor(originals: Originals, speller: Speller, style: Style) {
    this.#originals = originals;
    this.#speller = speller;
    this.#style = style;
    this.#tags = new TagSpeller(originals, style);
    this.#output = new Patchwork(originals.source);
  }

  /** All that follows the XML declaration. `opening`, if given, replaces the blanks up to the first node. */
  writeDocument(document: Node, opening: string | undefined): void {
    const level = this.#levelOf(document, new Row(this.#originals, 0), true, "");
    const row = level.row as Row;
    for (let node = document.firstChild; node !== null; node = node.nextSibling) {
      const index = row.indexOf(node);
      const gap = row.gapOutsideRoot(node, index, this.#style);
      const isOpening =
        node.previousSibling === null && node.nodeType !== TEXT_NODE && !gap.includes("&");
      this.#output.add(isOpening ? (opening ?? gap) : gap);
      node = this.#write(node, level, index);
    }
    this.#output.add(row.gapAtEnd(document.lastChild));
  }

  /** A node without what is around it. */
  writeAlone(node: ChildNode): void {
    this.#write(node, NO_LEVEL, -1);
  }

  /** Returns the output, in pieces. */
  finish(): string[] {
    return this.#output.finish();
  }

  /** Writes a node at top level, and returns the last sibling that this has covered. */
  #write(node: ChildNode, level: Level, index: number): ChildNode {
    // The speller has to see each element here, to check that there is one root.
    if (node.nodeType !== ELEMENT_NODE || level.references?.lasts.has(node)) {
      return this.#writeWhole(node, level, index) as ChildNode;
    }
    this.#subtree(node, level.hasSameScope && index >= 0);
    return node;
  }

  /** Keeps its own stack, so that depth costs none of the engine's. */
  #subtree(top: Element, isInPlace: boolean): void {
    const outer: Level[] = [];
    let level = this.#open(top, isInPlace);
    let node = top.firstChild;
    for (;;) {
      while (node === null) {
        const parent = level.parent as Element;
        if (level.endTag !== "") {
          this.#output.add(level.row?.gapAtEnd(parent.lastChild) ?? "");
          this.#output.add(level.endTag);
        }
        this.#speller.close();
        if (parent === top) return;
        node = parent.nextSibling;
        level = outer.pop() as Level;
      }
      const index = level.row?.indexOf(node) ?? -1;
      if (level.row) this.#output.add(level.row.gapBefore(node, index));
      const last = this.#writeWhole(node, level, index);
      if (last !== undefined) node = last.nextSibling;
      else {
        outer.push(level);
        level = this.#open(node as Element, level.hasSameScope && index >= 0);
        node = node.firstChild;
      }
    }
  }

  #open(element: Element, isInPlace: boolean): Level {
    const fresh = this.#speller.open(element);
    const tags = this.#tags.spell(element, fresh, element.firstChild === null);
    this.#output.add(tags.start);
    const record = this.#originals.recordOf(element);
    const row = record < 0 ? undefined : new Row(this.#originals, record);
    return this.#levelOf(element, row, isInPlace && tags.hasSameDeclarations, tags.end);
  }

  #levelOf(parent: Node, row: Row | undefined, hasSameScope: boolean, endTag: string): Level {
    const originals = this.#originals;
    const { ranges } = originals.source;
    const mayKeep =
      hasSameScope &&
      originals.reuse.hasSameDtd &&
      row?.records.some((record) => !ranges.isWritten(record));
    const references = row && mayKeep ? new KeptReferences(originals, row, parent) : undefined;
    return { parent, row, hasSameScope, references, endTag };
  }

  /** Returns the last sibling that it has covered, or nothing if `node` has to be gone into. */
  #writeWhole(node: ChildNode, level: Level, index: number): ChildNode | undefined {
    const { source, reuse } = this.#originals;
    const last = level.references?.lasts.get(node);
    if (last !== undefined) this.#copy(source.recordOf(node));
    else if (node.nodeType === TEXT_NODE) this.#text(node as Text, level);
    else if (node.nodeType !== ELEMENT_NODE) this.#leaf(node);
    else {
      const record = this.#originals.recordOf(node);
      const isInPlace = level.hasSameScope && index >= 0 && record >= 0;
      if (!isInPlace || !reuse.hasSameDtd || reuse.fits || !source.isUnchanged(node)) return;
      this.#copy(record);
    }
    return last ?? node;
  }

  #copy(record: number): void {
    const { ranges } = this.#originals.source;
    this.#output.copy(ranges.start(record), ranges.end(record));
  }

  #leaf(node: Exclude<ChildNode, Element>): void {
    const originals = this.#originals;
    const { recording, ranges } = originals.source;
    const record = originals.recordOf(node);
    const isDoctype = node.nodeType === DOCUMENT_TYPE_NODE;
    const isUnchanged =
      record >= 0 && (isDoctype || (node as CharacterData).data === recording.value(record));
    if (isUnchanged && originals.canCopy(ranges.start(record), ranges.end(record))) {
      if (isDoctype) this.#speller.relyOn(node);
      this.#copy(record);
    } else this.#output.add(this.#style.withLineEnds(this.#speller.leaf(node)));
  }

  #text(node: Text, { row, references }: Level): void {
    const originals = this.#originals;
    const { recording, ranges } = originals.source;
    const record = originals.recordOf(node);
    const start = references?.startLengths.get(node) ?? 0;
    const end = node.length - (references?.endLengths.get(node) ?? 0);
    const data = node.data.slice(start, end);
    if (record >= 0 && this.#isPlain(record) && data === recording.value(record)) {
      this.#copy(record);
      return;
    }
    // A new text is spelled like the one whose place it takes.
    const model = record >= 0 ? record : (row?.upcoming ?? 0);
    const hasModel = recording.type(model) === TEXT_NODE && ranges.isWritten(model);
    let original = hasModel ? originals.text(model) : undefined;
    if (record < 0 && original?.own?.spelling.emptyReferences()) original = undefined;
    this.#respellText(data, original, start > 0, end < node.length);
  }

  /** Whether a text's source can be copied as it is, with no closer look. */
  #isPlain(record: number): boolean {
    const { source, reuse } = this.#originals;
    const { ranges } = source;
    return (
      reuse.hasSameDtd &&
      reuse.fits === undefined &&
      ranges.start(record) === ranges.innerStart(record) &&
      ranges.end(record) === ranges.innerEnd(record)
    );
  }

  #respellText(
    data: string,
    original: OriginalText | undefined,
    lacksStart: boolean,
    lacksEnd: boolean,
  ): void {
    const { fromEntityBefore = "", own, fromEntityAfter = "" } = original ?? {};
    const head = !lacksStart && data.startsWith(fromEntityBefore) ? fromEntityBefore : "";
    const rest = data.slice(head.length);
    const tail = !lacksEnd && rest.endsWith(fromEntityAfter) ? fromEntityAfter : "";
    const speller = this.#speller;
    const { withLineEnds } = this.#style;
    const middle = speller.text(rest.slice(0, rest.length - tail.length));
    if (head !== "") this.#output.add(withLineEnds(speller.text(head)));
    this.#output.add(respell(middle, own, withLineEnds));
    if (tail !== "") this.#output.add(withLineEnds(speller.text(tail)));
  }
}
