import { show } from "../errors.js";
import { writeAttribute } from "./attribute.js";
import type { Markup } from "./markup.js";
import type { Name } from "./names.js";
import { type Binding, declarationProblem, XML_NAMESPACE, XMLNS_NAMESPACE } from "./scope.js";

/** Up to this many prefixed attributes, searching a list for a repeat beats building keys. */
const FEW_ATTRIBUTES = 8;

/** Writes start tags, so that no attribute repeats and each name has the namespace meant for it. */
export class StartTag {
  readonly #markup: Markup;
  /** Counts tags. Names and bindings are stamped with it, so nothing is cleared between tags. */
  #number = 0;
  // The local names and namespaces of the tag's first prefixed attributes, and keys for the rest.
  readonly #localNames: string[] = [];
  readonly #uris: string[] = [];
  #prefixedCount = 0;
  #moreKeys: Set<string> | undefined = undefined;

  constructor(markup: Markup) {
    this.#markup = markup;
  }

  /** Begins a tag with no regard for namespaces. */
  open(name: Name, isMixed: boolean): void {
    const markup = this.#markup;
    markup.openTag(name, isMixed);
    markup.names.trim();
    this.forgetAttributes();
  }

  /** Counts the tag as having no attributes. */
  forgetAttributes(): void {
    this.#number++;
    this.#prefixedCount = 0;
  }

  /** Begins an element that takes the namespace which its prefix has. */
  start(name: Name, isMixed: boolean): void {
    if (name.prefix !== "") this.#bindingOf(name, "startElementNS");
    this.open(name, isMixed);
  }

  /** Begins an element in `uri`, and declares that if need be. */
  startIn(uri: string, given: Name, isMixed: boolean): void {
    const { scope, names, escaper } = this.#markup;
    const name = uri === XML_NAMESPACE && !given.prefix ? names.get(`xml:${given.text}`) : given;
    const binding = scope.lookup(name.prefix);
    if (binding?.uri === uri) {
      this.open(name, isMixed);
      this.rely(binding);
      return;
    }
    const validUri = escaper.valid(uri);
    this.checkDeclaration(name.prefix, validUri);
    this.open(name, isMixed);
    this.declare(name.prefix, validUri);
  }

  /** Adds an attribute that takes the namespace which its prefix has. */
  attribute(name: Name, value: string): void {
    this.#checkIsOpen();
    if (name.declaredPrefix !== undefined) this.#declaration(name, name.declaredPrefix, value);
    else if (name.prefix === "") this.write(name, value);
    else this.#prefixed(name, this.#bindingOf(name, "writeAttributeNS"), value);
  }

  /** Adds an attribute in `uri`, under another prefix if its own is missing or taken. */
  attributeIn(uri: string, name: Name, value: string): void {
    this.#checkIsOpen();
    const binding = name.prefix === "" ? undefined : this.#markup.scope.lookup(name.prefix);
    if (binding?.uri === uri) this.#prefixed(name, binding, value);
    else if (
      name.declaredPrefix === undefined ? uri === "" && !name.prefix : uri === XMLNS_NAMESPACE
    ) {
      this.attribute(name, value);
    } else this.#rebound(this.#markup.escaper.valid(uri), name, value);
  }

  /** Adds an attribute with no regard for namespaces. */
  write(name: Name, value: string): void {
    if (name.lastTag === this.#number) this.#failRepeated(name);
    const markup = this.#markup;
    writeAttribute(markup, name, value);
    name.lastTag = this.#number;
    if (markup.layout && name.text === "xml:space") markup.layout.setSpace(value);
  }

  /** Writes a declaration that a name of this tag needs. */
  declare(prefix: string, uri: string): Binding {
    const { names, scope, depth } = this.#markup;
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
    const problem = declarationProblem(prefix, uri);
    if (problem) this.#markup.fail("invalid-namespace-declaration", problem);
  }

  #checkIsOpen(): void {
    const markup = this.#markup;
    if (markup.isInTag) return;
    markup.checkNotEnded();
    markup.fail(
      "misplaced-attribute",
      "Attributes go right after startElement, before any content",
    );
  }

  #bindingOf({ prefix, text }: Name, remedy: string): Binding {
    const { scope, fail } = this.#markup;
    const binding = scope.lookup(prefix);
    if (binding) return binding;
    const reason = `The prefix of ${show(text)} is not bound; declare it first, or use ${remedy}`;
    return fail("unbound-prefix", reason);
  }

  /** Whether this tag has declared the prefix, or has a name that counts on its meaning. */
  #isSettled(binding: Binding | undefined): binding is Binding {
    return binding?.lastTag === this.#number || binding?.depth === this.#markup.depth;
  }

  #declaration(name: Name, prefix: string, value: string): void {
    const markup = this.#markup;
    const uri = markup.escaper.valid(value);
    this.checkDeclaration(prefix, uri);
    const binding = markup.scope.lookup(prefix);
    if (binding?.isAutomatic && binding.depth === markup.depth && binding.uri === uri) {
      binding.isAutomatic = false;
      return;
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
    this.rely(binding);
    const index = this.#prefixedCount++;
    if (index < FEW_ATTRIBUTES) {
      this.#localNames[index] = name.localName;
      this.#uris[index] = binding.uri;
    } else {
      if (index === FEW_ATTRIBUTES) this.#moreKeys = new Set();
      this.#moreKeys?.add(`${name.localName} ${binding.uri}`);
    }
  }

  /** Two prefixes may stand for one namespace. Namespaces in XML 1.0 §6.3. */
  #checkExpandedName(name: Name, uri: string): void {
    const count = this.#prefixedCount;
    const { localName } = name;
    for (let index = Math.min(count, FEW_ATTRIBUTES) - 1; index >= 0; index--) {
      if (this.#localNames[index] === localName && this.#uris[index] === uri) {
        this.#failRepeated(name);
      }
    }
    if (count > FEW_ATTRIBUTES && this.#moreKeys?.has(`${localName} ${uri}`)) {
      this.#failRepeated(name);
    }
  }

  /** Adds an attribute whose prefix does not stand for `uri` as things are. */
  #rebound(uri: string, name: Name, value: string): void {
    const { scope, names, escaper, fail, openName } = this.#markup;
    if (name.declaredPrefix !== undefined) {
      fail("invalid-namespace-declaration", `${show(name.text)} belongs in ${XMLNS_NAMESPACE}`);
    }
    if (uri === "" && name.prefix === "") {
      this.write(name, value);
      return;
    }
    const isXml = uri === XML_NAMESPACE;
    if (!isXml) this.checkDeclaration(name.prefix, uri);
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
    const number = this.#markup.scope.freeNumber();
    const binding = this.declare(`ns${number}`, uri);
    binding.inventedCount = number;
    return binding;
  }

  #failRepeated({ text }: Name): never {
    return this.#markup.fail(
      "duplicate-attribute",
      `The attribute ${show(text)} is already written`,
    );
  }
}
