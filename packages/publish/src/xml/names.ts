import { isXmlQName } from "@scan/core";
import { misuse, show } from "../errors.js";
import type { ShapeOptions } from "../types/options.js";

/** Of the attributes that carry what plain XML cannot. See docs/stored-forms.md. */
export const SCAN_NAMESPACE = "urn:scan:publish";
export const XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";
export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

export interface XmlName {
  /** A wish for writing, or `""`. Reading goes by it only where a prefix has no namespace. */
  readonly prefix: string;
  readonly local: string;
  /** `undefined` on an element stands for its parent's namespace, or for none. */
  readonly namespace: string | null | undefined;
}

export function prefixOf(name: string): string {
  return name.slice(0, Math.max(name.indexOf(":"), 0));
}

export function localOf(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

export function qualify(prefix: string, local: string): string {
  return prefix === "" ? local : `${prefix}:${local}`;
}

/** Checks and completes the names that the user gave. `subject` says whose they are. */
export class Names {
  /** The error for a name whose prefix has no namespace. It fits only `namespaces: false`. */
  unbound: Error | undefined = undefined;
  readonly #naming: ShapeOptions;

  constructor(
    readonly subject: string,
    naming: ShapeOptions,
  ) {
    this.#naming = naming;
  }

  /** An attribute is in no namespace unless it names one. */
  attribute(name: string, uri?: string | null): XmlName {
    return this.#complete(name, uri, {});
  }

  element(name: string, uri?: string | null): XmlName {
    return this.#complete(name, uri, this.#naming.elements ?? this.#naming);
  }

  root(name: string, uri?: string | null): XmlName {
    return this.#complete(name, uri, this.#naming);
  }

  /** The namespace that the option `prefixes` gives to the prefix of `name`. */
  declaredFor(name: string): string | undefined {
    const { prefixes = {} } = this.#naming;
    const prefix = prefixOf(name);
    if (prefix === "xml") return XML_NAMESPACE;
    return prefix !== "" && Object.hasOwn(prefixes, prefix) ? prefixes[prefix] : undefined;
  }

  #complete(name: string, given: string | null | undefined, usual: ShapeOptions): XmlName {
    const error = (problem: string): Error =>
      misuse("bad-declaration", `${this.subject}: ${show(name)} ${problem}`);
    if (!isXmlQName(name)) throw error("is no XML name; give another as the option `name`");
    const written = prefixOf(name);
    const local = localOf(name);
    let uri = given === undefined ? this.declaredFor(name) : given;
    if (uri === undefined && (written === "" || written === usual.prefix)) uri = usual.namespace;
    const namespace = uri === "" ? null : uri;
    if (written !== "" && !namespace) {
      const unbound = error("has a prefix, so it needs the option `namespace`, or `prefixes`");
      if (namespace === null) throw unbound;
      this.unbound ??= unbound;
    }
    const isNil = namespace === XSI_NAMESPACE && local === "nil";
    if (
      isNil ||
      name === "xmlns" ||
      namespace === SCAN_NAMESPACE ||
      namespace === XMLNS_NAMESPACE
    ) {
      throw error("is reserved");
    }
    const prefix = written || (namespace && namespace === usual.namespace && usual.prefix) || "";
    if (!isXmlQName(qualify(prefix, local))) throw error(`cannot have the prefix ${show(prefix)}`);
    return { prefix, local, namespace };
  }
}

/** The name for a message. */
export function describeName({ prefix, local, namespace }: XmlName): string {
  return namespace ? `"${local}" in the namespace "${namespace}"` : `"${qualify(prefix, local)}"`;
}

/** Whether a name in a document is `name`. `inherited` is the parent's namespace, for an element. */
export function hasNamespace(name: XmlName, uri: string | null, inherited: string | null): boolean {
  const { namespace } = name;
  return namespace === undefined ? uri === null || uri === inherited : uri === namespace;
}

/** Finds the entry for a name in a document, whatever its prefix. */
export class NameTable<Entry extends { readonly name: XmlName }> {
  /** In each list, an entry that leaves its namespace open comes last. */
  readonly #byLocalName = new Map<string, Entry[]>();

  get entries(): Entry[] {
    return [...this.#byLocalName.values()].flat();
  }

  /** Adds an entry, or else gives the one that has its name already. */
  add(entry: Entry): Entry | undefined {
    const { prefix, local, namespace } = entry.name;
    const key = namespace ? local : qualify(prefix, local);
    const entries = this.#byLocalName.get(key) ?? [];
    const rival = entries.find(({ name }) => (name.namespace ?? null) === (namespace ?? null));
    if (rival !== undefined) return rival;
    this.#byLocalName.set(key, namespace ? [entry, ...entries] : [...entries, entry]);
    return undefined;
  }

  /** `inherited` is the namespace of the parent, for an element. */
  find(local: string, uri: string | null, inherited: string | null): Entry | undefined {
    const entries = this.#byLocalName.get(local);
    if (entries === undefined) return undefined;
    for (let index = 0; index < entries.length; index++) {
      if (hasNamespace(entries[index].name, uri, inherited)) return entries[index];
    }
    return undefined;
  }

  /** For a name whose namespace is not known: the entry that was declared with the same prefix. */
  findAsWritten(written: string): Entry | undefined {
    const prefix = prefixOf(written);
    const hasPrefix = ({ name }: Entry): boolean => name.prefix === prefix;
    return (
      this.#byLocalName.get(written)?.findLast(hasPrefix) ??
      this.#byLocalName.get(localOf(written))?.find(hasPrefix)
    );
  }
}
