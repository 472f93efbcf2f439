import { type Fail, show, WriterError } from "../errors.js";
import { Draft } from "../layout/draft.js";
import { Layout } from "../layout/layout.js";
import { hasPlainNodes, type Printer, print } from "../layout/printer.js";
import type { ByteBuffer } from "../output/byte-buffer.js";
import { joinText } from "../output/kept-text.js";
import { Output } from "../output/output.js";
import { NOTHING, Packed } from "../output/packed.js";
import type { Settings } from "../settings.js";
import { Escaper } from "./escaper.js";
import { type Name, Names } from "./names.js";
import { Prolog } from "./prolog.js";
import { checkParts, type Parts, writeParts } from "./references.js";
import { Scope } from "./scope.js";

const NOT_BLANK = /[^ \t\r\n]/;
/** A carriage return can only have been a reference, and so it is text. */
const NOT_INDENTATION = /[^ \t\n]/;
const GREATER_THAN = 0x3e;
const TAG_END = /* @__PURE__ */ new Packed(">");
const EMPTY_TAG_END = /* @__PURE__ */ new Packed("/>");

/**
 * The document as far as it has been written, and the rules for what may come next. Every method
 * does all of its checks before it writes or changes anything.
 *
 * Two habits here and in the classes around it are for the write-sink suite. A field that is only
 * `declare`d never holds `undefined`, so V8 need not check its shape on each use. And comparing with
 * `true` or `false` is one step, where a test for truth is six.
 */
export class Markup {
  readonly fail: Fail = (code, reason) => {
    const path = this.#open.slice(0, this.depth).map((name) => name.text);
    throw new WriterError(code, reason, `/${path.join("/")}`);
  };
  declare readonly settings: Settings;
  readonly printer: Printer;
  declare readonly output: Output;
  declare readonly buffer: ByteBuffer;
  /** Absent if the printer puts nothing around nodes. */
  readonly layout: Layout | undefined;
  declare readonly escaper: Escaper;
  declare readonly names: Names;
  readonly scope = new Scope();
  declare prolog: Prolog;
  /** How many elements are open. */
  depth = 0;
  /** Whether a start tag is waiting for attributes. */
  isInTag = false;
  /** Whether there is an element or text at top level. */
  hasContent = false;
  /** Called before a start tag is ended, if the DTD may add to it. It throws to refuse the tag. */
  checkTag: (() => void) | undefined = undefined;
  #hasEnded = false;
  readonly #printsOnlyIndentation: boolean;
  /** The first `depth` of these are the open elements. */
  readonly #open: Name[] = [];

  constructor(settings: Settings) {
    const { printer, indents } = settings;
    const draft = indents ? new Draft(settings.lookahead) : undefined;
    this.settings = settings;
    this.printer = printer;
    this.output = new Output(settings.deliver, draft);
    this.buffer = this.output.buffer;
    const needsLayout = indents || !hasPlainNodes(printer);
    this.layout = needsLayout ? new Layout(printer, this.output, draft) : undefined;
    this.#printsOnlyIndentation =
      indents && (printer.afterNode ?? printer.beforeElementEnd) === undefined;
    this.escaper = new Escaper(this.buffer, settings, this.fail);
    this.names = new Names(this.escaper, settings.hasNamespaces, this.fail);
    this.prolog = new Prolog(this);
  }

  /** The name of the innermost open element. */
  get openName(): Name {
    return this.#open[this.depth - 1];
  }

  /** Writes `<name`. */
  openTag(name: Name, isMixed: boolean): void {
    this.output.spill();
    const { buffer, depth } = this;
    if (this.#isPlain() === false) this.#beginElement(name, isMixed);
    else if (this.isInTag === true) buffer.appendByte(GREATER_THAN);
    buffer.appendPacked(name.tagStart);
    this.#open[depth] = name;
    this.depth = depth + 1;
    this.isInTag = true;
  }

  closeElement(expected?: string): void {
    if (expected !== undefined || this.#isPlain() === false) this.#checkEnd(expected);
    const depth = --this.depth;
    const name = this.#open[depth];
    this.scope.unwind(depth);
    if (this.layout !== undefined) this.#printEnd(name, this.layout);
    else this.buffer.appendPacked(this.isInTag === true ? EMPTY_TAG_END : name.endTag);
    this.isInTag = false;
    this.output.spill();
  }

  /** Ends the start tag, so that the element gets an end tag even if it stays empty. */
  forceEndTag(): void {
    if (this.isInTag) this.#closeTag();
  }

  text(text: string): void {
    if (this.#isPlain() === false) this.#anyText(text);
    else {
      const { escaper } = this;
      escaper.write(this.isInTag === true ? TAG_END : NOTHING, text, escaper.contexts.text);
      this.isInTag = false;
      this.output.spill();
    }
  }

  /** Text from another document, where blanks between elements may be mere indentation. */
  copyText(text: string): void {
    if (this.settings.indents && !NOT_INDENTATION.test(text)) this.copyBlanks(text);
    else this.text(text);
  }

  /** As `copyText`, for spaces, tabs and line feeds. */
  copyBlanks(blanks: string): void {
    const { indents, fragment } = this.settings;
    if (!indents || (this.depth === 0 && !fragment)) this.text(blanks);
    else if (blanks !== "") {
      this.#checkTextIsAllowed();
      this.forceEndTag();
      this.layout?.holdBlanks(blanks);
    }
  }

  /** Text with references to entities that the doctype of the output stands for. */
  textWithReferences(given: Parts): void {
    const parts = checkParts(this, given);
    if (parts.length === 1 && parts[0] === "") return;
    this.#checkTextIsAllowed();
    this.#beginCharacters();
    writeParts(this, parts, this.escaper.contexts.text);
    this.endLeaf();
  }

  /** Text or CDATA as a reader has found it in a document, and as the encoding can hold it. */
  spelledText(source: string): void {
    this.#checkTextIsAllowed();
    this.#beginCharacters();
    this.endLeaf(source);
  }

  cdata(text: string): void {
    const { escaper } = this;
    const isLiteral = escaper.isLiteral(text);
    const valid = isLiteral ? text : escaper.valid(text);
    this.#checkTextIsAllowed();
    this.#beginCharacters();
    if (isLiteral) escaper.writeSection(text);
    else escaper.writeCDATA(valid);
    this.endLeaf();
  }

  /** XML 1.0 §2.5, rule [15]. */
  comment(text: string): void {
    const body = this.escaper.literal(text, "a comment");
    if (body.includes("--") || body.endsWith("-")) {
      this.fail("malformed-comment", `A comment cannot hold "--" or end in "-": ${show(text)}`);
    }
    const { printer, depth } = this;
    this.beginLeaf();
    this.buffer.append(`<!--${print(printer, printer.afterCommentStart, depth)}`);
    this.buffer.append(body);
    this.endLeaf(`${print(printer, printer.beforeCommentEnd, depth)}-->`);
  }

  /** XML 1.0 §2.6, rules [16] and [17]. Without `data`, nothing follows the target. */
  instruction(target: Name, data: string | undefined, checksName = false): void {
    if (checksName && this.settings.hasNamespaces && target.text.includes(":")) {
      this.fail("invalid-name", `The target ${show(target.text)} has a colon`);
    }
    if (target.text.toLowerCase() === "xml") {
      const reason = `The target ${show(target.text)} is reserved; use writeXMLDeclaration`;
      this.fail("invalid-name", reason);
    }
    const body = this.escaper.literal(data ?? "", "an instruction");
    if (/^[ \t\n]|\?>/.test(body)) {
      const reason = `An instruction's data cannot hold "?>" or start with a blank: ${show(data)}`;
      this.fail("malformed-instruction", reason);
    }
    const { printer, depth } = this;
    this.beginLeaf();
    const gap = data === undefined ? "" : print(printer, printer.betweenPITargetData, depth) || " ";
    this.buffer.append(`<?${target.text}${gap}`);
    this.buffer.append(body);
    this.endLeaf(`${print(printer, printer.beforePIEnd, depth)}?>`);
  }

  /** Makes way for a node that is neither an element nor text. */
  beginLeaf(): void {
    if (this.depth === 0) this.prolog.beforeTopNode();
    else this.forceEndTag();
    this.layout?.beforeMarkup();
  }

  endLeaf(markup = ""): void {
    this.buffer.append(markup);
    this.layout?.afterNode();
    this.output.spill();
  }

  /** Checks that the document is complete, and takes no more of it. */
  end(): void {
    if (this.#hasEnded) return;
    if (this.depth > 0) {
      this.fail("unclosed-element", `The element ${show(this.openName.text)} is still open`);
    }
    this.prolog.checkOutsideDoctype();
    if (!this.hasContent && !this.settings.fragment) {
      this.fail("missing-root", 'A document needs a root element, unless "fragment" is set');
    }
    this.layout?.finish();
    this.#hasEnded = true;
  }

  /** Ends the document, and begins another in the same output. */
  nextDocument(): void {
    this.end();
    this.#hasEnded = this.hasContent = false;
    this.prolog = new Prolog(this);
    this.escaper.useVersion("1.0");
  }

  checkNotEnded(): void {
    if (this.#hasEnded) this.fail("writer-ended", "The writer has ended");
  }

  toString(): string {
    return joinText(this.output.toString(), this.layout?.blanks ?? "");
  }

  /** Whether an element is open, and neither a printer nor the DTD has a say in what comes next. */
  #isPlain(): boolean {
    return this.layout === undefined && this.checkTag === undefined && this.depth > 0;
  }

  #beginElement(name: Name, isMixed: boolean): void {
    if (this.depth === 0) this.#beginTopElement();
    else if (this.isInTag) this.#closeTag();
    const { layout } = this;
    if (layout) {
      layout.beforeMarkup();
      layout.beginParent(isMixed || this.prolog.isMixed(name));
    }
  }

  #checkEnd(expected: string | undefined): void {
    if (this.depth === 0) {
      this.checkNotEnded();
      this.fail("mismatched-end-tag", "No element is open");
    }
    const { text } = this.openName;
    if (expected !== undefined && expected !== text) {
      this.fail("mismatched-end-tag", `The open element is ${show(text)}, not ${show(expected)}`);
    }
    if (this.isInTag) this.checkTag?.();
  }

  #anyText(text: string): void {
    const { escaper, isInTag, layout, buffer } = this;
    if (this.depth === 0) this.#topText(escaper.valid(text));
    else if (layout && !(isInTag && this.#printsOnlyIndentation && layout.acceptsText(true))) {
      this.#laidOutText(escaper.valid(text));
    } else {
      // Nothing is printed before the text, so it can be checked as it is written.
      const start = buffer.length;
      if (isInTag) this.checkTag?.();
      escaper.write(isInTag ? TAG_END : NOTHING, text, escaper.contexts.text);
      this.isInTag = false;
      if (layout) {
        layout.enter();
        if (buffer.length > start + 1) layout.beforeText();
      }
      this.output.spill();
    }
  }

  #beginTopElement(): void {
    this.checkNotEnded();
    this.prolog.checkOutsideDoctype();
    if (this.hasContent && !this.settings.fragment) {
      this.fail("multiple-roots", 'A document has one root element, unless "fragment" is set');
    }
    this.prolog.beforeTopNode();
    this.hasContent = true;
  }

  #closeTag(): void {
    const { layout, printer } = this;
    this.checkTag?.();
    this.isInTag = false;
    if (layout) {
      this.#printTagEnd(printer, this.depth - 1);
      this.buffer.appendByte(GREATER_THAN);
      layout.enter();
    } else this.buffer.appendByte(GREATER_THAN);
  }

  #printTagEnd(printer: Printer, depth: number): void {
    const { beforeElementEnd } = printer;
    if (beforeElementEnd !== undefined) this.buffer.append(print(printer, beforeElementEnd, depth));
  }

  #printEnd(name: Name, layout: Layout): void {
    const { printer, buffer, isInTag } = this;
    if (isInTag) {
      this.#printTagEnd(printer, this.depth);
      buffer.appendPacked(EMPTY_TAG_END);
    } else {
      layout.leave();
      if (printer.beforeElementEnd === undefined) buffer.appendPacked(name.endTag);
      else buffer.append(`</${name.text}${print(printer, printer.beforeElementEnd, this.depth)}>`);
    }
    layout.afterNode();
  }

  #checkTextIsAllowed(): void {
    if (this.depth > 0) return;
    this.checkNotEnded();
    this.prolog.checkOutsideDoctype();
    if (this.settings.fragment) return;
    this.fail(
      "text-outside-root",
      'Text must be inside the root element, unless "fragment" is set',
    );
  }

  #topText(text: string): void {
    // Outside the root there can be no reference, and so no carriage return.
    const isBlank = !NOT_BLANK.test(text) && (this.settings.fragment || !text.includes("\r"));
    if (isBlank) {
      this.checkNotEnded();
      this.prolog.checkOutsideDoctype();
      if (text === "") return;
      this.prolog.beforeTopNode();
      this.layout?.beforeSeparator();
    } else {
      this.#checkTextIsAllowed();
      this.#beginCharacters();
    }
    // At the very start, a reader would take U+FEFF for a byte order mark.
    const startsWithMark = text[0] === "\uFEFF";
    if (startsWithMark) this.buffer.append("&#65279;");
    this.escaper.write(NOTHING, startsWithMark ? text.slice(1) : text, this.escaper.contexts.text);
    this.endLeaf();
  }

  #laidOutText(text: string): void {
    if (text === "") {
      this.forceEndTag();
      return;
    }
    this.#beginCharacters();
    this.escaper.write(NOTHING, text, this.escaper.contexts.text);
    this.endLeaf();
  }

  #beginCharacters(): void {
    const { layout } = this;
    if (layout && !layout.acceptsText(this.isInTag)) {
      const reason =
        'This text makes the content mixed, but its start has gone to the sink with other blanks; raise "lookahead", or start the element with { mixed: true }';
      this.fail("late-text", reason);
    }
    if (this.isInTag) this.#closeTag();
    else if (this.depth === 0) {
      this.prolog.beforeTopNode();
      this.hasContent = true;
    }
    layout?.beforeText();
  }
}
