import { isXmlQName } from "@scan/core";
import { misuse, show } from "../errors.js";

/** Of the attributes that carry what plain XML cannot. See docs/stored-forms.md. */
export const SCAN_NAMESPACE = "urn:scan:publish";
export const XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";
export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

export interface XmlName {
  /** Only a wish for writing, or `""`. */
  readonly prefix: string;
  readonly local: string;
  /** `undefined` on an element stands for its parent's namespace, or for none. */
  readonly namespace: string | null | undefined;
}

/** Checks and splits a name that the user gave. `subject` says whose it is. */
export function xmlName(subject: string, name: string, uri: string | null | undefined): XmlName {
  const refuse = (problem: string): never => {
    throw misuse("bad-declaration", `${subject}: ${show(name)} ${problem}`);
  };
  if (!isXmlQName(name)) refuse("is no XML name; give another as the option `name`");
  const colon = name.indexOf(":");
  const prefix = colon < 0 ? "" : name.slice(0, colon);
  const local = name.slice(colon + 1);
  const namespace =
    uri === undefined ? (prefix === "xml" ? XML_NAMESPACE : undefined) : uri || null;
  if (prefix !== "" && !namespace) refuse("has a prefix, so it needs the option `namespace`");
  const isNil = namespace === XSI_NAMESPACE && local === "nil";
  if (isNil || name === "xmlns" || namespace === SCAN_NAMESPACE || namespace === XMLNS_NAMESPACE) {
    refuse("is reserved");
  }
  return { prefix, local, namespace };
}

/** The name for a message. */
export function describeName({ local, namespace }: XmlName): string {
  return namespace ? `"${local}" in the namespace "${namespace}"` : `"${local}"`;
}

/** Finds the entry for a name in a document, whatever its prefix. */
export class NameTable<Entry extends { readonly name: XmlName }> {
  /** In each list, an entry that leaves its namespace open comes last. */
  readonly #byLocalName = new Map<string, Entry[]>();

  /** Adds an entry, or else gives the one that has its name already. */
  add(entry: Entry): Entry | undefined {
    const { local, namespace } = entry.name;
    const entries = this.#byLocalName.get(local) ?? [];
    const rival = entries.find(({ name }) => (name.namespace ?? null) === (namespace ?? null));
    if (rival !== undefined) return rival;
    this.#byLocalName.set(local, namespace ? [entry, ...entries] : [...entries, entry]);
    return undefined;
  }

  /** `inherited` is the namespace of the parent, for an element. */
  find(local: string, uri: string | null, inherited: string | null): Entry | undefined {
    const entries = this.#byLocalName.get(local);
    if (entries === undefined) return undefined;
    for (let index = 0; index < entries.length; index++) {
      const { namespace } = entries[index].name;
      const isMatch =
        namespace === undefined ? uri === null || uri === inherited : uri === namespace;
      if (isMatch) return entries[index];
    }
    return undefined;
  }
}
