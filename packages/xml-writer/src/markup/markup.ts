import { type Fail, show, WriterError } from "../errors.js";
import { Draft } from "../layout/draft.js";
import { Layout } from "../layout/layout.js";
import { hasPlainNodes, type Printer, print } from "../layout/printer.js";
import { Output } from "../output/output.js";
import { pack, type UnitBuffer } from "../output/unit-buffer.js";
import type { Settings } from "../settings.js";
import { Escaper } from "./escaper.js";
import { type Name, Names } from "./names.js";
import { Prolog } from "./prolog.js";
import { Scope } from "./scope.js";

const NOT_BLANK = /[^ \t\r\n]/;
const GREATER_THAN = 0x3e;
const EMPTY_TAG_END = /* @__PURE__ */ pack("/>");

/**
 * The document as far as it has been written, and the rules for what may come next. Every method
 * does all of its checks before it writes or changes anything.
 */
export class Markup {
  readonly fail: Fail = (code, reason) => {
    throw new WriterError(code, reason, `/${this.#open.map((name) => name.text).join("/")}`);
  };
  readonly settings: Settings;
  readonly printer: Printer;
  readonly output: Output;
  readonly buffer: UnitBuffer;
  /** Absent if the printer puts nothing around nodes. */
  readonly layout: Layout | undefined;
  readonly escaper: Escaper;
  readonly names: Names;
  readonly scope = new Scope();
  readonly prolog: Prolog;
  /** Whether a start tag is waiting for attributes. */
  isInTag = false;
  /** Whether there is an element or text at top level. */
  hasContent = false;
  #hasEnded = false;
  readonly #open: Name[] = [];

  constructor(settings: Settings) {
    const { printer, indents } = settings;
    const draft = indents ? new Draft() : undefined;
    this.settings = settings;
    this.printer = printer;
    this.output = new Output(settings.deliver, draft, settings.lookahead);
    this.buffer = this.output.buffer;
    const needsLayout = indents || !hasPlainNodes(printer);
    this.layout = needsLayout ? new Layout(printer, this.output, draft) : undefined;
    this.escaper = new Escaper(this.buffer, settings, this.fail);
    this.names = new Names(this.escaper, settings.hasNamespaces, this.fail);
    this.prolog = new Prolog(this);
  }

  /** How many elements are open. */
  get depth(): number {
    return this.#open.length;
  }

  /** The name of the innermost open element. */
  get openName(): Name {
    return this.#open[this.#open.length - 1];
  }

  /** Writes `<name`. */
  openTag(name: Name, isMixed: boolean): void {
    this.output.spill();
    if (this.#open.length === 0) this.#beginTopElement();
    else if (this.isInTag) this.#closeTag();
    const { layout } = this;
    if (layout) {
      layout.beforeMarkup();
      layout.beginParent(isMixed);
    }
    this.buffer.appendPacked(name.tagStart);
    this.#open.push(name);
    this.isInTag = true;
  }

  closeElement(expected?: string): void {
    const open = this.#open;
    if (open.length === 0) {
      this.checkNotEnded();
      this.fail("mismatched-end-tag", "No element is open");
    }
    const name = this.openName;
    if (expected !== undefined && expected !== name.text) {
      const reason = `The open element is ${show(name.text)}, not ${show(expected)}`;
      this.fail("mismatched-end-tag", reason);
    }
    open.pop();
    this.scope.unwind(open.length);
    if (this.layout) this.#printEnd(name, this.layout);
    else this.buffer.appendPacked(this.isInTag ? EMPTY_TAG_END : name.endTag);
    this.isInTag = false;
    this.output.spill();
  }

  /** Ends the start tag, so that the element gets an end tag even if it stays empty. */
  forceEndTag(): void {
    if (this.isInTag) this.#closeTag();
  }

  text(text: string): void {
    const { escaper, isInTag } = this;
    if (this.#open.length === 0) this.#topText(escaper.valid(text));
    else if (this.layout) this.#laidOutText(escaper.valid(text));
    else {
      if (isInTag) this.buffer.appendUnit(GREATER_THAN);
      escaper.write(text, escaper.contexts.text, isInTag ? 1 : 0);
      this.isInTag = false;
      this.output.spill();
    }
  }

  /** Text from another document, where blanks between elements may be mere indentation. */
  copyText(text: string): void {
    const { indents, fragment } = this.settings;
    if (!indents || NOT_BLANK.test(text) || (this.depth === 0 && !fragment)) this.text(text);
    else if (text !== "") {
      this.#checkTextIsAllowed();
      this.forceEndTag();
      this.layout?.holdBlanks(text.includes("\r") ? text.replaceAll("\r", "&#13;") : text);
    }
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
    this.buffer.append(`<!--${print(printer, printer.afterCommentStart, depth)}${body}`);
    this.endLeaf(`${print(printer, printer.beforeCommentEnd, depth)}-->`);
  }

  /** XML 1.0 §2.6, rules [16] and [17]. Without `data`, nothing follows the target. */
  instruction(target: Name, data: string | undefined): void {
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
    this.endLeaf(`<?${target.text}${gap}${body}${print(printer, printer.beforePIEnd, depth)}?>`);
  }

  /** Makes way for a node that is neither an element nor text. */
  beginLeaf(): void {
    if (this.#open.length === 0) this.prolog.beforeTopNode();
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
    if (this.#open.length > 0) {
      this.fail("unclosed-element", `The element ${show(this.openName.text)} is still open`);
    }
    this.prolog.checkOutsideDoctype();
    if (!this.hasContent && !this.settings.fragment) {
      this.fail("missing-root", 'A document needs a root element, unless "fragment" is set');
    }
    this.layout?.finish();
    this.#hasEnded = true;
  }

  checkNotEnded(): void {
    if (this.#hasEnded) this.fail("writer-ended", "The writer has ended");
  }

  toString(): string {
    return this.output.toString() + (this.layout?.blanks ?? "");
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
    this.isInTag = false;
    if (layout) {
      this.buffer.append(`${print(printer, printer.beforeElementEnd, this.depth - 1)}>`);
      layout.enter();
    } else this.buffer.appendUnit(GREATER_THAN);
  }

  #printEnd(name: Name, layout: Layout): void {
    const { printer, isInTag } = this;
    if (!isInTag) layout.leave();
    const gap = print(printer, printer.beforeElementEnd, this.depth);
    if (isInTag) this.buffer.append(`${gap}/>`);
    else if (gap === "") this.buffer.appendPacked(name.endTag);
    else this.buffer.append(`</${name.text}${gap}>`);
    layout.afterNode();
  }

  #checkTextIsAllowed(): void {
    if (this.#open.length > 0) return;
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
    this.escaper.write(startsWithMark ? text.slice(1) : text, this.escaper.contexts.text);
    this.endLeaf();
  }

  #laidOutText(text: string): void {
    if (text === "") {
      this.forceEndTag();
      return;
    }
    this.#beginCharacters();
    this.escaper.write(text, this.escaper.contexts.text);
    this.endLeaf();
  }

  #beginCharacters(): void {
    const { layout } = this;
    if (layout && !this.isInTag && !layout.acceptsText) {
      const reason =
        'This text makes the content mixed, but its start has gone to the sink with other blanks; raise "lookahead", or start the element with { mixed: true }';
      this.fail("late-text", reason);
    }
    if (this.isInTag) this.#closeTag();
    else if (this.#open.length === 0) {
      this.prolog.beforeTopNode();
      this.hasContent = true;
    }
    layout?.beforeText();
  }
}
