import { show } from "./errors.js";
import { Markup } from "./markup/markup.js";
import { StartTag } from "./markup/start-tag.js";
import { spell } from "./markup/value.js";
import { writeWholeTag } from "./markup/whole-tag.js";
import type {
  Attributes,
  Content,
  DoctypeHeader,
  ElementOptions,
  Sink,
  Value,
  WriterOptions,
  XmlDeclaration,
} from "./options.js";
import { resolveSettings } from "./settings.js";

/**
 * What `Writer` and `StreamWriter` share: everything but `end`. The output is well-formed, and
 * reads back as the values that were given. A call that would break this throws a `WriterError`
 * before it writes anything, and the writer stays usable.
 */
export abstract class BaseWriter {
  /** @internal */
  declare readonly markup: Markup;
  /** @internal */
  declare readonly tag: StartTag;

  protected constructor(sink: Sink | Sink<Uint8Array> | null | undefined, options: WriterOptions) {
    this.markup = new Markup(resolveSettings(sink, options));
    this.tag = new StartTag(this.markup);
  }

  /** Writes `<?xml …?>`. It must come first. */
  writeXMLDeclaration(declaration: XmlDeclaration = {}): this {
    if (typeof declaration !== "object" || declaration === null) {
      const reason = `A declaration is { version, encoding, standalone }, not ${show(declaration)}`;
      this.markup.fail("bad-type", reason);
    }
    this.markup.prolog.declaration(declaration);
    return this;
  }

  /** Writes a whole element with this text, or with the children that a function writes. */
  element(name: string, content?: Content<this>): this;
  /** The same, with attributes. Those that declare namespaces count for the element's own name. */
  element(name: string, attributes: Attributes | null | undefined, content?: Content<this>): this;
  element(name: string, second?: Attributes | Content<this>, third?: Content<this>): this {
    const { markup } = this;
    const hasAttributes = typeof second === "object" || third !== undefined;
    const content = hasAttributes ? third : (second as Content<this>);
    const isText = content != null && typeof content !== "function";
    const text = isText ? markup.escaper.valid(this.#string(content)) : undefined;
    writeWholeTag(markup, this.tag, name, hasAttributes ? (second as Attributes) : undefined);
    if (text !== undefined) markup.text(text);
    else if (typeof content === "function") this.#writeChildren(content);
    markup.closeElement();
    return this;
  }

  /** Begins an element. A prefix must be bound already; `startElementNS` binds one. */
  startElement(name: string, options?: ElementOptions): this {
    this.tag.start(this.markup.names.qualified(name), options?.mixed === true);
    return this;
  }

  /** Begins an element in a namespace, and declares that if need be. `null` and `""` mean none. */
  startElementNS(uri: string | null, name: string, options?: ElementOptions): this {
    this.tag.startIn(this.#uri(uri), this.markup.names.qualified(name), options?.mixed === true);
    return this;
  }

  /** Adds an attribute to the element just begun. `xmlns` and `xmlns:p` declare namespaces. */
  writeAttribute(name: string, value: Value): this {
    this.tag.attribute(this.markup.names.qualified(name), this.#string(value));
    return this;
  }

  /**
   * Adds an attribute in a namespace, and declares that if need be. If `name` has no prefix, or one
   * that this tag uses for another namespace, a prefix is found or made up.
   */
  writeAttributeNS(uri: string | null, name: string, value: Value): this {
    this.tag.attributeIn(this.#uri(uri), this.markup.names.qualified(name), this.#string(value));
    return this;
  }

  /** Ends the innermost element, with `/>` if it is empty. `name`, if given, must be its name. */
  closeElement(name?: string): this {
    this.markup.closeElement(name);
    return this;
  }

  /** Writes text, escaped. Even `""` gives the element an end tag of its own. */
  writeText(text: Value): this {
    this.markup.text(this.#string(text));
    return this;
  }

  /** Writes a CDATA section, split where it has `]]>` or a character that needs a reference. */
  writeCDATA(text: string): this {
    this.markup.cdata(this.#string(text));
    return this;
  }

  /** Writes a comment. It cannot hold `--` or a carriage return, or end in `-`. */
  writeComment(text: string): this {
    this.markup.comment(this.#string(text));
    return this;
  }

  /** Writes an instruction. Its data cannot hold `?>` or a carriage return, or start with a blank. */
  writeProcessingInstruction(target: string, data?: string): this {
    const { markup } = this;
    const name = markup.names.get(target);
    markup.instruction(name, data === undefined ? undefined : this.#string(data), true);
    return this;
  }

  /** Begins the doctype. Declarations, comments and instructions then go in its internal subset. */
  startDoctype(header: DoctypeHeader): this {
    this.markup.prolog.startDoctype(header);
    return this;
  }

  /** Writes a markup declaration, such as `<!ENTITY co "Acme">`, once it is found well-formed. */
  writeDeclaration(text: string): this {
    this.markup.prolog.subsetDeclaration(this.#string(text));
    return this;
  }

  /** Ends the doctype. */
  closeDoctype(): this {
    this.markup.prolog.closeDoctype();
    return this;
  }

  /** The namespace that `prefix` has in the open element. `""` and `null` ask for the default one. */
  lookupNamespaceURI(prefix: string | null): string | null {
    return this.markup.scope.lookup(prefix ?? "")?.uri || null;
  }

  /** The latest prefix declared for `uri`, if it still has that meaning in the open element. */
  lookupPrefix(uri: string): string | null {
    return this.markup.scope.prefixed(uri)?.prefix ?? null;
  }

  /** Hands all buffered output to the sink. Indentation in it can then no longer be taken back. */
  flush(): this {
    this.markup.output.flush();
    return this;
  }

  #writeChildren(write: (writer: this) => unknown): void {
    const { markup } = this;
    const { depth, openName } = markup;
    const result = write(this) as PromiseLike<unknown> | undefined;
    if (typeof result?.then === "function") {
      const reason = "The content is written at once; to await, use startElement and closeElement";
      markup.fail("bad-type", reason);
    }
    if (markup.depth > depth) {
      markup.fail("unclosed-element", `The element ${show(markup.openName.text)} is still open`);
    }
    if (markup.depth < depth || markup.openName !== openName) {
      markup.fail("mismatched-end-tag", `The content of ${show(openName.text)} has closed it`);
    }
  }

  #string(value: Value): string {
    return typeof value === "string" ? value : spell(value, this.markup.fail);
  }

  #uri(uri: string | null): string {
    if (!this.markup.settings.hasNamespaces) {
      this.markup.fail("bad-option", 'A name cannot be given a namespace with "namespaces" off');
    }
    if (typeof uri === "string" || uri === null) return uri ?? "";
    return this.markup.fail("bad-type", `A namespace is a string or null, not ${show(uri)}`);
  }
}
