import { isXmlName, isXmlQName } from "@scan/core";
import { type Fail, show } from "../errors.js";
import { Packed } from "../output/packed.js";
import type { Escaper } from "./escaper.js";

/** A document may have any number of different names, so the table starts afresh at this size. */
const MAX_NAMES = 4096;

/** Longer names are not remembered beyond their writer. */
const MAX_SHARED_LENGTH = 64;

const sharedMarkup = /* @__PURE__ */ new Map<string, readonly Packed[]>();

/** Programs write many small documents with the same names, so all writers share what is packed. */
function packedMarkup(name: string): readonly Packed[] {
  let markup = sharedMarkup.get(name);
  if (markup !== undefined) return markup;
  markup = [new Packed(`<${name}`), new Packed(`</${name}>`), new Packed(` ${name}="`)];
  if (sharedMarkup.size === MAX_NAMES) sharedMarkup.clear();
  // The key is a copy, since a slice would keep all of its source alive.
  if (name.length <= MAX_SHARED_LENGTH) sharedMarkup.set(` ${name}`.slice(1), markup);
  return markup;
}

/** A name that has been checked, with its markup packed once and for all. */
export class Name {
  readonly text: string;
  /** Whether Namespaces in XML allows it. If not, it counts as having no prefix. */
  readonly isQualified: boolean;
  readonly prefix: string;
  readonly localName: string;
  /** For `xmlns` and `xmlns:p`, the prefix that they declare. */
  readonly declaredPrefix: string | undefined;
  readonly hasColon: boolean;
  readonly isXmlSpace: boolean;
  /** Whether it has no colon and declares nothing, so that an attribute of this name is only data. */
  readonly isOrdinary: boolean;
  /** The number of the last tag that had it as an attribute. */
  lastTag = 0;
  /** The name that was asked for after this one last time. */
  successor: Name | undefined = undefined;
  declare readonly tagStart: Packed;
  declare readonly endTag: Packed;
  declare readonly attributeStart: Packed;

  /** Without namespaces, every name is allowed and is local as a whole. */
  constructor(text: string, hasNamespaces = true) {
    this.text = text;
    this.hasColon = text.includes(":");
    this.isXmlSpace = text === "xml:space";
    this.isQualified = !hasNamespaces || isXmlQName(text);
    const colon = hasNamespaces && this.isQualified ? text.indexOf(":") : -1;
    this.prefix = colon < 0 ? "" : text.slice(0, colon);
    this.localName = text.slice(colon + 1);
    if (this.prefix === "xmlns") this.declaredPrefix = this.localName;
    else this.declaredPrefix = hasNamespaces && text === "xmlns" ? "" : undefined;
    this.isOrdinary = !this.hasColon && text !== "xmlns";
    [this.tagStart, this.endTag, this.attributeStart] = packedMarkup(text);
  }
}

/** Checks each different name once. */
export class Names {
  readonly #names = new Map<string, Name>();
  readonly #escaper: Escaper;
  readonly #hasNamespaces: boolean;
  readonly #fail: Fail;
  #last = new Name("");
  #isFull = false;

  constructor(escaper: Escaper, hasNamespaces: boolean, fail: Fail) {
    this.#hasNamespaces = hasNamespaces;
    this.#escaper = escaper;
    this.#fail = fail;
  }

  /** Any name that XML allows. */
  get(text: string): Name {
    // Records repeat their names in the same order, so one comparison mostly saves the look-up.
    const guess = this.#last.successor;
    const name = guess !== undefined && guess.text === text ? guess : this.#find(text);
    this.#last = name;
    return name;
  }

  /** A name that Namespaces in XML allows too. */
  qualified(text: string): Name {
    const name = this.get(text);
    return name.isQualified === true ? name : this.#refuse(text);
  }

  /** Bounds the table. Repeats are found by identity, so call this only between tags. */
  trim(): void {
    if (!this.#isFull) return;
    this.#names.clear();
    this.#last = new Name("");
    this.#isFull = false;
  }

  #find(text: string): Name {
    const name = this.#names.get(text) ?? this.#add(text);
    this.#last.successor = name;
    return name;
  }

  #refuse(text: string): never {
    return this.#fail("invalid-name", `${show(text)} is not of the form "name" or "prefix:name"`);
  }

  #add(text: string): Name {
    if (typeof text !== "string") this.#fail("bad-type", `A name is a string, not ${show(text)}`);
    if (!isXmlName(text)) this.#fail("invalid-name", `${show(text)} is not an XML name`);
    const name = new Name(this.#escaper.literal(text, "a name"), this.#hasNamespaces);
    this.#isFull = this.#names.set(text, name).size > MAX_NAMES;
    return name;
  }
}
