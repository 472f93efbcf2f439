import { isXmlName, isXmlQName } from "@scan/core";
import { type Fail, show } from "../errors.js";
import { flatten } from "../output/flatten.js";
import type { Escaper } from "./escaper.js";

/** A document may have any number of different names, so the table starts afresh at this size. */
const MAX_NAMES = 4096;

/** A name that has been checked, with its markup joined once and for all. */
export class Name {
  readonly text: string;
  /** Whether Namespaces in XML allows it. If not, it counts as having no prefix. */
  readonly isQualified: boolean;
  readonly prefix: string;
  readonly localName: string;
  /** For `xmlns` and `xmlns:p`, the prefix that they declare. */
  readonly declaredPrefix: string | undefined;
  readonly tagStart: string;
  readonly endTag: string;
  readonly attributeStart: string;
  /** The number of the last tag that had it as an attribute. */
  lastTag = 0;

  constructor(text: string) {
    this.tagStart = flatten(`<${text}`);
    this.endTag = flatten(`</${text}>`);
    this.attributeStart = flatten(` ${text}="`);
    this.text = text;
    this.isQualified = isXmlQName(text);
    const colon = this.isQualified ? text.indexOf(":") : -1;
    this.prefix = colon < 0 ? "" : text.slice(0, colon);
    this.localName = text.slice(colon + 1);
    if (this.prefix === "xmlns") this.declaredPrefix = this.localName;
    else this.declaredPrefix = text === "xmlns" ? "" : undefined;
  }
}

/** Checks each different name once. */
export class Names {
  readonly #names = new Map<string, Name>();
  readonly #escaper: Escaper;
  readonly #fail: Fail;

  constructor(escaper: Escaper, fail: Fail) {
    this.#escaper = escaper;
    this.#fail = fail;
  }

  /** Any name that XML allows. */
  get(text: string): Name {
    return this.#names.get(text) ?? this.#add(text);
  }

  /** A name that Namespaces in XML allows too. */
  qualified(text: string): Name {
    const name = this.get(text);
    if (name.isQualified) return name;
    return this.#fail("invalid-name", `${show(text)} is not of the form "name" or "prefix:name"`);
  }

  /** Bounds the table. Repeats are found by identity, so call this only between tags. */
  trim(): void {
    if (this.#names.size > MAX_NAMES) this.#names.clear();
  }

  #add(text: string): Name {
    if (typeof text !== "string") this.#fail("bad-type", `A name is a string, not ${show(text)}`);
    if (!isXmlName(text)) this.#fail("invalid-name", `${show(text)} is not an XML name`);
    const name = new Name(this.#escaper.literal(text, "a name"));
    this.#names.set(text, name);
    return name;
  }
}
