import { show } from "../errors.js";
import { copyAttribute, writeAttribute, writeAttributeParts } from "./attribute.js";
import { ExpandedNames } from "./expanded-names.js";
import type { Markup } from "./markup.js";
import type { Name } from "./names.js";
import type { Parts } from "./references.js";
import { type Binding, declarationProblem, XML_NAMESPACE, XMLNS_NAMESPACE } from "./scope.js";

/** Writes start tags, so that no attribute repeats and each name has the namespace meant for it. */
export class StartTag {
  declare private readonly markup: Markup;
  /** Counts tags. Names and bindings are stamped with it, so nothing is cleared between tags. */
  #number = 0;
  readonly #prefixedNames = new ExpandedNames();

  constructor(markup: Markup) {
    this.markup = markup;
  }

  /** Begins a tag with no regard for namespaces. */
  open(name: Name, isMixed: boolean): void {
    const { markup } = this;
    markup.openTag(name, isMixed);
    markup.names.trim();
    this.forgetAttributes();
    markup.checkTag = markup.prolog.namespacedDefaults?.has(name.text)
      ? this.#checkDefaults
      : undefined;
  }

  /** Counts the tag as having no attributes. */
  forgetAttributes(): void {
    this.#number++;
    this.#prefixedNames.clear();
  }

  /** Begins an element that takes the namespace which its prefix has. */
  start(name: Name, isMixed: boolean): void {
    if (name.prefix !== "") this.#bindingOf(name, "startElementNS");
    this.open(name, isMixed);
  }

  /** Begins an element in `uri`, and declares that if need be. */
  startIn(uri: string, given: Name, isMixed: boolean): void {
    const { scope, names, escaper } = this.markup;
    const name = uri === XML_NAMESPACE && !given.prefix ? names.get(`xml:${given.text}`) : given;
    const binding = scope.lookup(name.prefix);
    if (binding?.uri === uri && (uri !== "" || name.prefix === "")) {
      this.open(name, isMixed);
      this.rely(binding);
      return;
    }
    const validUri = escaper.valid(uri);
    this.checkNamespace(name.prefix, validUri);
    this.open(name, isMixed);
    this.declare(name.prefix, validUri);
  }

  /** Adds an attribute that takes the namespace which its prefix has. */
  attribute(name: Name, value: string): void {
    const { markup } = this;
    const mayBeCopied =
      name.isOrdinary === true && name.lastTag !== this.#number && markup.isInTag === true;
    if (mayBeCopied && copyAttribute(markup, name, value) === true) name.lastTag = this.#number;
    else this.#anyAttribute(name, value);
  }

  /** Adds an attribute in `uri`, under another prefix if its own is missing or taken. */
  attributeIn(uri: string, name: Name, value: string): void {
    this.#checkIsOpen();
    const binding = name.prefix === "" ? undefined : this.markup.scope.lookup(name.prefix);
    if (binding?.uri === uri && uri !== "") this.#prefixed(name, binding, value);
    else if (
      name.declaredPrefix === undefined ? uri === "" && !name.prefix : uri === XMLNS_NAMESPACE
    ) {
      this.attribute(name, value);
    } else this.#rebound(this.markup.escaper.valid(uri), name, value);
  }

  /** Adds an attribute with no regard for namespaces. */
  write(name: Name, value: string): void {
    if (name.lastTag === this.#number) this.#failRepeated(name);
    writeAttribute(this.markup, name, value);
    this.countAsWritten(name, value);
  }

  /** As `write`, with the value spelt as `parts`. */
  writeParts(name: Name, value: string, parts: Parts): void {
    writeAttributeParts(this.markup, name, parts);
    this.countAsWritten(name, value);
  }

  /** Notes an attribute that a reader will find, in the tag or among the DTD's defaults. */
  countAsWritten(name: Name, value: string): void {
    name.lastTag = this.#number;
    if (name.isXmlSpace) this.markup.layout?.setSpace(value);
  }

  /** Checks the prefix of an attribute that was written with no regard for namespaces. */
  claim(name: Name): void {
    const binding = this.#bindingOf(name, "setAttributeNS");
    this.#checkExpandedName(name, binding.uri);
    this.#notePrefixed(name, binding);
  }

  /** Writes a declaration that a name of this tag needs. */
  declare(prefix: string, uri: string): Binding {
    const { names, scope, depth } = this.markup;
    this.write(names.get(prefix === "" ? "xmlns" : `xmlns:${prefix}`), uri);
    const binding = scope.bind(prefix, uri, depth);
    binding.isAutomatic = true;
    this.rely(binding);
    return binding;
  }

  /** Keeps the rest of this tag from changing what the prefix means. */
  rely(binding: Binding): void {
    binding.lastTag = this.#number;
  }

  checkDeclaration(prefix: string, uri: string): void {
    const problem = declarationProblem(prefix, uri, this.markup.escaper.isXml11);
    if (problem) this.markup.fail("invalid-namespace-declaration", problem);
  }

  /** As `checkDeclaration`, for a name: even in XML 1.1, its prefix must stand for something. */
  checkNamespace(prefix: string, uri: string): void {
    const problem = declarationProblem(prefix, uri, false);
    if (problem) this.markup.fail("invalid-namespace-declaration", problem);
  }

  /** Adds what the DTD supplies to the tag, as a reader will, and checks it like the rest. */
  readonly #checkDefaults = (): void => {
    const { scope, names, prolog, openName, fail } = this.markup;
    const prefixed: Name[] = [];
    for (const [text, value] of prolog.namespacedDefaults?.get(openName.text) ?? []) {
      const name = names.qualified(text);
      if (name.lastTag === this.#number) continue;
      if (name.declaredPrefix === undefined) prefixed.push(name);
      else this.#supplyDeclaration(name, name.declaredPrefix, value);
    }
    for (const name of prefixed) {
      if (!scope.lookup(name.prefix)?.uri) {
        fail(
          "unbound-prefix",
          `The prefix of ${show(name.text)}, which the DTD adds, is not bound`,
        );
      }
      this.claim(name);
      name.lastTag = this.#number;
    }
  };

  #supplyDeclaration(name: Name, prefix: string, uri: string): void {
    const { scope, depth } = this.markup;
    const binding = scope.lookup(prefix);
    // Saying again what the prefix means keeps the default from moving a name of this tag.
    if (binding && binding.uri !== uri && (this.#isSettled(binding) || (prefix && !uri))) {
      this.declare(prefix, binding.uri);
      return;
    }
    this.checkDeclaration(prefix, uri);
    scope.bind(prefix, uri, depth);
    name.lastTag = this.#number;
  }

  #anyAttribute(name: Name, value: string): void {
    this.#checkIsOpen();
    if (name.declaredPrefix !== undefined) this.#declaration(name, name.declaredPrefix, value);
    else if (name.prefix === "") this.write(name, value);
    else this.#prefixed(name, this.#bindingOf(name, "writeAttributeNS"), value);
  }

  #checkIsOpen(): void {
    const { markup } = this;
    if (markup.isInTag) return;
    markup.checkNotEnded();
    markup.fail(
      "misplaced-attribute",
      "Attributes go right after startElement, before any content",
    );
  }

  #bindingOf({ prefix, text }: Name, remedy: string): Binding {
    const { scope, fail } = this.markup;
    const binding = scope.lookup(prefix);
    if (binding?.uri) return binding;
    const reason = `The prefix of ${show(text)} is not bound; declare it first, or use ${remedy}`;
    return fail("unbound-prefix", reason);
  }

  /** Whether this tag has declared the prefix, or has a name that counts on its meaning. */
  #isSettled(binding: Binding | undefined): binding is Binding {
    return binding?.lastTag === this.#number || binding?.depth === this.markup.depth;
  }

  #declaration(name: Name, prefix: string, value: string): void {
    const { markup } = this;
    const uri = markup.escaper.valid(value);
    this.checkDeclaration(prefix, uri);
    const binding = markup.scope.lookup(prefix);
    if (binding?.isAutomatic && binding.depth === markup.depth && binding.uri === uri) {
      binding.isAutomatic = false;
      return;
    }
    if (uri === "" && prefix !== "" && prefix === markup.openName.prefix) {
      markup.fail(
        "namespace-conflict",
        `${show(name.text)} would leave this element's prefix unbound`,
      );
    }
    if (name.lastTag !== this.#number && this.#isSettled(binding) && binding.uri !== uri) {
      const reason = `${show(name.text)} would move a name of this tag out of ${show(binding.uri)}`;
      markup.fail("namespace-conflict", reason);
    }
    this.write(name, uri);
    markup.scope.bind(prefix, uri, markup.depth);
  }

  #prefixed(name: Name, binding: Binding, value: string): void {
    this.#checkExpandedName(name, binding.uri);
    this.write(name, value);
    this.#notePrefixed(name, binding);
  }

  #notePrefixed(name: Name, binding: Binding): void {
    this.rely(binding);
    this.#prefixedNames.add(name.localName, binding.uri);
  }

  #checkExpandedName(name: Name, uri: string): void {
    if (this.#prefixedNames.has(name.localName, uri)) this.#failRepeated(name);
  }

  /** Adds an attribute whose prefix does not stand for `uri` as things are. */
  #rebound(uri: string, name: Name, value: string): void {
    const { scope, names, escaper, fail, openName } = this.markup;
    if (name.declaredPrefix !== undefined) {
      fail("invalid-namespace-declaration", `${show(name.text)} belongs in ${XMLNS_NAMESPACE}`);
    }
    if (uri === "" && name.prefix === "") {
      this.write(name, value);
      return;
    }
    const isXml = uri === XML_NAMESPACE;
    if (!isXml) this.checkNamespace(name.prefix, uri);
    this.#checkExpandedName(name, uri);
    const validValue = escaper.valid(value);

    const { prefix } = name;
    const isFree =
      !isXml &&
      prefix !== "" &&
      prefix !== openName.prefix &&
      !this.#isSettled(scope.lookup(prefix));
    const binding = isFree ? this.declare(prefix, uri) : (scope.prefixed(uri) ?? this.#invent(uri));
    this.#prefixed(names.get(`${binding.prefix}:${name.localName}`), binding, validValue);
  }

  #invent(uri: string): Binding {
    const number = this.markup.scope.freeNumber();
    const binding = this.declare(`ns${number}`, uri);
    binding.inventedCount = number;
    return binding;
  }

  #failRepeated({ text }: Name): never {
    return this.markup.fail(
      "duplicate-attribute",
      `The attribute ${show(text)} is already written`,
    );
  }
}
