import type { BaseWriter } from "../base-writer.js";
import type { Layout } from "../layout/layout.js";
import type { Printer } from "../layout/printer.js";
import type { Markup } from "../markup/markup.js";
import { beyond, continuation, indentationStart, type Line, type Units } from "./lines.js";
import type { Piece, StartPiece } from "./pieces.js";

const FIRST_LINE: Line = { given: "", wanted: "" };
const VALUE_OR_BLANKS = /"[^"]*"|'[^']*'|[ \t\r\n]+/g;

/** The lines of an open element. */
interface Parent {
  /** The one that its start tag is on. */
  readonly own: Line;
  /** The one that its latest child starts on. */
  latest: Line;
}

/**
 * Writes pieces, and changes nothing but the blanks that start a line. A line is indented one unit
 * more than the line on which its parent starts. The layout keeps that out of mixed content.
 */
export class Reindenter {
  units: Units = { given: "", wanted: "" };
  /** Is told how much deeper than its parent a line was, and returns text to put after its blanks. */
  survey: ((step: string) => string) | undefined = undefined;
  readonly writer: BaseWriter;
  readonly #markup: Markup;
  readonly #layout: Layout;
  readonly #open: Parent[] = [];
  /** The blanks before the `>` of the end tag that is being written, if one is. */
  #endGap: string | undefined = undefined;
  #hasDocument = false;
  #isAtStart = true;

  constructor(createWriter: (printer: Printer) => BaseWriter) {
    this.writer = createWriter({
      indents: true,
      beforeNode: () => this.#respace(),
      beforeElementEnd: () => this.#endGap ?? "",
      afterDocument: () => this.#layout.blanks,
    });
    this.#markup = this.writer.markup;
    this.#layout = this.#markup.layout as Layout;
  }

  write(piece: Piece): void {
    const markup = this.#markup;
    switch (piece.kind) {
      case "document":
        if (this.#hasDocument && !markup.settings.fragment) markup.nextDocument();
        this.#hasDocument = true;
        if (piece.declaration) markup.prolog.copyDeclaration(piece.declaration, piece.source);
        this.#isAtStart = !piece.declaration;
        return;
      case "start":
        this.#start(piece);
        break;
      case "end":
        this.#endGap = piece.gap;
        markup.closeElement();
        this.#endGap = undefined;
        this.#open.pop();
        break;
      case "blanks":
        this.#blanks(piece.source);
        return;
      case "text":
        markup.spelledText(piece.source);
        break;
      case "markup":
        markup.beginLeaf();
        markup.endLeaf(piece.source);
    }
    this.#isAtStart = false;
  }

  #blanks(blanks: string): void {
    if (!this.#isAtStart) {
      this.#layout.holdBlanks(blanks);
      return;
    }
    // The layout puts nothing before a document's first node.
    const start = indentationStart(blanks);
    this.#markup.prolog.beforeTopNode();
    this.#markup.buffer.append(this.#markup.settings.fragment ? blanks : blanks.slice(0, start));
  }

  #start({ name, attributes, isEmpty, isMixed, space }: StartPiece): void {
    const markup = this.#markup;
    this.writer.tag.open(markup.names.get(name), isMixed);
    const line = this.#open.at(-1)?.latest ?? FIRST_LINE;
    if (/[\r\n]/.test(attributes)) this.#attributeLines(attributes, line, name.length + 2);
    else markup.buffer.append(attributes);
    if (space !== undefined) this.#layout.setSpace(space);
    if (isEmpty) markup.closeElement();
    else {
      markup.forceEndTag();
      this.#open.push({ own: line, latest: line });
    }
  }

  #attributeLines(attributes: string, line: Line, column: number): void {
    const { buffer } = this.#markup;
    const alignedColumn = /^ [^ \t\r\n]/.test(attributes) ? column : undefined;
    let copied = 0;
    for (const { 0: blanks, index } of attributes.matchAll(VALUE_OR_BLANKS)) {
      const start = /^["']/.test(blanks) ? 0 : indentationStart(blanks);
      if (start === 0) continue;
      const given = blanks.slice(start);
      buffer.append(attributes.slice(copied, index + start));
      copied = index + blanks.length;
      // A ">" on a line of its own may stand right under the "<".
      const isUnder = copied === attributes.length && !beyond(line.given, given);
      const wanted = isUnder ? line.wanted : continuation(given, line, this.units, alignedColumn);
      this.#layout.respace(given, wanted);
    }
    buffer.append(attributes.slice(copied));
  }

  /** What stands in for the blanks before a node. */
  #respace(): string {
    const { blanks } = this.#layout;
    const start = indentationStart(blanks);
    if (start === 0) return blanks;
    const lineEnds = blanks.slice(0, start);
    const parent = this.#open.at(-1);
    if (parent === undefined) return lineEnds;
    if (this.#endGap !== undefined) return lineEnds + parent.own.wanted;
    const given = blanks.slice(start);
    // Apple's tools do not indent the content of a property list's root.
    const isFlush =
      given === "" && this.#open.length === 1 && this.#markup.openName.text === "plist";
    parent.latest = { given, wanted: isFlush ? "" : parent.own.wanted + this.units.wanted };
    return (
      lineEnds + (this.survey?.(beyond(parent.own.given, given) ?? "") ?? parent.latest.wanted)
    );
  }
}
