import type { Element } from "@scan/xml-dom";
import { type Fail, show } from "../errors.js";
import { joinUris } from "./base-uri.js";
import { type Attribute, prefixOf, readNames, XML_NAMESPACE } from "./names.js";
import type { Settings } from "./options.js";
import { Scoped } from "./scoped.js";
import { compareCodePoints, spellAttribute } from "./spelling.js";

interface OpenElement {
  readonly element: Element;
  readonly isWritten: boolean;
  /** The nearest of it and its ancestors that is written. */
  readonly lastWritten: Element | undefined;
  /** Its own `xml:base`. */
  readonly base: string | undefined;
}

const ABSOLUTE_URI = /^[a-z][a-z\d+.-]*:/i;

function byName(a: Attribute, b: Attribute): number {
  return compareCodePoints(a.namespace, b.namespace) || compareCodePoints(a.local, b.local);
}

function xmlAttribute(local: string, value: string): Attribute {
  return { prefix: "xml", local, namespace: XML_NAMESPACE, value, index: -1 };
}

/** Spells tags, and keeps track of what elements inherit. It has to see every open element. */
export class Tags {
  readonly #settings: Settings;
  readonly #fail: Fail;
  readonly #open: OpenElement[] = [];
  /** The namespaces in scope in the tree. */
  readonly #inScope = new Scoped();
  /** The namespaces that the written ancestors count as having declared. */
  readonly #declared = new Scoped();
  /** The nearest `xml:…` attributes, by local name. */
  readonly #inherited = new Scoped();

  constructor(settings: Settings, fail: Fail) {
    this.#settings = settings;
    this.#fail = fail;
  }

  get path(): string {
    return `/${this.#open.map(({ element }) => element.tagName).join("/")}`;
  }

  /** Takes in an ancestor of what is written. */
  pass(element: Element): void {
    this.#push(element, false, readNames(element, this.#inScope, this.#open.length, this.#fail));
  }

  /** Of an element that is not written, a subset may still have namespaces and attributes. */
  start(element: Element, isWritten: boolean): string {
    const { subset, method } = this.#settings;
    const all = readNames(element, this.#inScope, this.#open.length, this.#fail);
    // As in the W3C's test cases for 1.1, an element keeps its xml:base even if a subset lacks it.
    const keepsBase = isWritten && method === "c14n-1.1";
    let attributes = all.filter(
      ({ index, prefix, local }) =>
        (subset?.hasAttribute(element, index) ?? true) ||
        (keepsBase && prefix === "xml" && local === "base"),
    );
    let text = this.#declarations(element, isWritten, attributes);
    if (isWritten && method !== "exc-c14n-1.0" && this.#open.at(-1)?.isWritten === false) {
      attributes = this.#withInherited(attributes, all);
    }
    for (const { prefix, local, value } of attributes.sort(byName)) {
      text += spellAttribute(prefix === "" ? local : `${prefix}:${local}`, value, this.#fail);
    }
    this.#push(element, isWritten, all);
    return isWritten ? `<${element.tagName}${text}>` : text;
  }

  end(): string {
    const { element, isWritten } = this.#open.pop() as OpenElement;
    const depth = this.#open.length;
    this.#inScope.leave(depth);
    this.#declared.leave(depth);
    this.#inherited.leave(depth);
    return isWritten ? `</${element.tagName}>` : "";
  }

  #push(element: Element, isWritten: boolean, attributes: readonly Attribute[]): void {
    let base: string | undefined;
    for (const { prefix, local, value } of attributes) {
      if (prefix !== "xml") continue;
      this.#inherited.set(local, value, this.#open.length);
      if (local === "base") base = value;
    }
    const lastWritten = isWritten ? element : this.#open.at(-1)?.lastWritten;
    this.#open.push({ element, isWritten, lastWritten, base });
  }

  #declarations(element: Element, isWritten: boolean, attributes: readonly Attribute[]): string {
    const prefixes = this.#prefixesToCheck(element, isWritten, attributes);
    if (prefixes.length === 0) return "";
    const namespaces = this.#settings.subset?.namespacesOf(element) ?? this.#inScope;
    let text = "";
    for (const prefix of [...new Set(prefixes)].sort(compareCodePoints)) {
      const uri = namespaces.get(prefix) ?? "";
      if (prefix === "xml" || uri === (this.#declared.get(prefix) ?? "")) continue;
      if (uri !== "" && !ABSOLUTE_URI.test(uri)) {
        const reason = `Canonical XML is not defined for the relative namespace ${show(uri)}`;
        this.#fail("invalid-namespace-declaration", reason);
      }
      if (isWritten) this.#declared.set(prefix, uri, this.#open.length);
      // Only the default namespace can be undeclared.
      if (uri === "" && !(isWritten && prefix === "")) continue;
      text += spellAttribute(prefix === "" ? "xmlns" : `xmlns:${prefix}`, uri, this.#fail);
    }
    return text;
  }

  /** The prefixes that the method declares here, unless an ancestor has done so alike. */
  #prefixesToCheck(
    element: Element,
    isWritten: boolean,
    attributes: readonly Attribute[],
  ): string[] {
    const { method, inclusivePrefixes, subset } = this.#settings;
    const above = this.#open.at(-1)?.lastWritten;
    const changed = subset
      ? [element, above ?? element].flatMap((one) => [...subset.namespacesOf(one).keys()])
      : this.#inScope.keysFrom(above === undefined ? 0 : this.#open.length);
    if (method !== "exc-c14n-1.0") return changed;
    const inclusive = changed.filter((prefix) => inclusivePrefixes.has(prefix));
    if (!isWritten) return inclusive;
    const used = attributes.map(({ prefix }) => prefix).filter((prefix) => prefix !== "");
    return [...inclusive, prefixOf(element.tagName), ...used];
  }

  /** An element whose parent is left out takes on `xml:…` attributes: §2.4 of both versions. */
  #withInherited(written: readonly Attribute[], all: readonly Attribute[]): Attribute[] {
    const isVersion11 = this.#settings.method === "c14n-1.1";
    const own = new Map(
      all.filter(({ prefix }) => prefix === "xml").map((one) => [one.local, one]),
    );
    const attributes = [...written];
    for (const local of isVersion11 ? ["lang", "space"] : new Set(this.#inherited.keysFrom(0))) {
      const value = this.#inherited.get(local);
      if (value !== undefined && !own.has(local)) attributes.push(xmlAttribute(local, value));
    }
    const base = isVersion11 ? this.#joinedBase(own.get("base")?.value) : undefined;
    if (base === undefined) return attributes;
    const others = attributes.filter((attribute) => attribute !== own.get("base"));
    return base === "" ? others : [...others, xmlAttribute("base", base)];
  }

  /** `own` joined with the bases of the ancestors that are left out, if any of those has one. */
  #joinedBase(own: string | undefined): string | undefined {
    const bases: string[] = [];
    for (let depth = this.#open.length - 1; this.#open[depth]?.isWritten === false; depth--) {
      const { base } = this.#open[depth];
      if (base !== undefined) bases.push(base);
    }
    if (bases.length === 0) return undefined;
    if (own !== undefined) bases.unshift(own);
    return bases.reduce((reference, base) => joinUris(base, reference));
  }
}
