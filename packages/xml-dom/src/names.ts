import { isXmlName, isXmlQName } from "@scan/core";
import { domError, quote } from "./errors.js";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";
export const XHTML_NAMESPACE = "http://www.w3.org/1999/xhtml";

/** The name of an element or attribute, shared by the nodes that bear it. */
export class Name {
  readonly qualified: string;
  readonly namespace: string | null;
  readonly prefix: string | null;
  readonly local: string;
  /** False for an attribute that the DTD supplied. Kept here, it costs attributes no memory. */
  readonly specified: boolean;
  /** Equal to `namespace`, but the very string that a `NameTable` was last asked with. */
  askedWith: string | null;
  #twin: Name | undefined = undefined;

  /** Without a namespace there is no prefix, and any colons belong to the local name. */
  constructor(namespace: string | null, qualified: string, specified: boolean) {
    const colon = namespace !== null && isXmlQName(qualified) ? qualified.indexOf(":") : -1;
    this.qualified = qualified;
    this.namespace = namespace;
    this.prefix = colon < 0 ? null : qualified.slice(0, colon);
    this.local = qualified.slice(colon + 1);
    this.specified = specified;
    this.askedWith = namespace;
  }

  withSpecified(specified: boolean): Name {
    if (specified === this.specified) return this;
    this.#twin ??= new Name(this.namespace, this.qualified, specified);
    this.#twin.#twin = this;
    return this.#twin;
  }
}

const MAX_NAMES = 4096;
const MAX_SHARED_LENGTH = 256;

/** A copy that keeps no larger string alive, as a slice would. */
function standalone(text: string): string {
  return Object.keys({ [text]: true })[0];
}

/** Remembers the last namespace of each name, for all documents and in bounded memory. */
export class NameTable {
  readonly #names = new Map<string, Name>();

  get(namespace: string | null, qualified: string): Name {
    const known = this.#names.get(qualified);
    if (known === undefined || known.askedWith !== namespace)
      return this.#add(namespace, qualified);
    // A parser passes one string again and again, and the next comparison can stop at its address.
    known.askedWith = namespace;
    return known;
  }

  #add(namespace: string | null, qualified: string): Name {
    if (qualified.length + (namespace?.length ?? 0) > MAX_SHARED_LENGTH) {
      return new Name(namespace, qualified, true);
    }
    if (this.#names.size >= MAX_NAMES) this.#names.clear();
    const name = new Name(namespace && standalone(namespace), standalone(qualified), true);
    this.#names.set(name.qualified, name);
    return name;
  }
}

// Two tables, as an element and an attribute of one name seldom have one namespace.
export const elementNames: NameTable = /* @__PURE__ */ new NameTable();
export const attributeNames: NameTable = /* @__PURE__ */ new NameTable();

/** A namespace or prefix argument: `null`, `undefined` and `""` all mean none. */
export function orNone(value: string | null | undefined): string | null {
  return value === null || value === undefined || value === "" ? null : String(value);
}

/** Returns `name` as a string if XML allows it as a name. */
export function checkName(name: string): string {
  const text = String(name);
  if (isXmlName(text)) return text;
  throw domError("InvalidCharacterError", `${quote(text)} is not an XML name`);
}

/** Returns `name` as a string if it is `local` or `prefix:local`. */
export function checkQualifiedName(name: string): string {
  const text = String(name);
  if (isXmlQName(text)) return text;
  throw domError("InvalidCharacterError", `${quote(text)} is not a qualified XML name`);
}

/** https://dom.spec.whatwg.org/#validate-and-extract */
export function namespacedName(table: NameTable, uri: string | null, qualified: string): Name {
  const name = table.get(orNone(uri), checkQualifiedName(qualified));
  const { namespace, prefix } = name;
  const isDeclaration = name.qualified === "xmlns" || prefix === "xmlns";
  if (
    (namespace === null && name.qualified.includes(":")) ||
    (prefix === "xml" && namespace !== XML_NAMESPACE) ||
    isDeclaration !== (namespace === XMLNS_NAMESPACE)
  ) {
    const place = namespace === null ? "without a namespace" : `in ${quote(namespace)}`;
    throw domError("NamespaceError", `${quote(name.qualified)} cannot be used ${place}`);
  }
  return name;
}
