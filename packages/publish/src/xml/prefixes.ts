import type { Layout } from "./layout.js";
import { Group } from "./layout.js";
import { SCAN_NAMESPACE, XML_NAMESPACE, type XmlName, XSI_NAMESPACE } from "./names.js";
import type { Plan } from "./plan.js";

function elementNames({ forms }: Layout): XmlName[] {
  return forms.flatMap(({ name, content }) =>
    content instanceof Group ? [name, ...elementNames(content.layout)] : [name],
  );
}

/** One prefix for each namespace of a document, so that the root can declare them all. */
export class Prefixes {
  /** The namespaces that the root has to declare, with their prefixes. */
  readonly declared = new Map<string, string>();
  readonly #byUri = new Map([
    [XML_NAMESPACE, "xml"],
    [SCAN_NAMESPACE, "scan"],
    [XSI_NAMESPACE, "xsi"],
  ]);
  readonly #defaultUri: string | null;

  constructor(root: XmlName, plans: Iterable<Plan>) {
    this.#defaultUri = root.prefix === "" ? (root.namespace ?? null) : null;
    const isPrefixed = ({ namespace }: XmlName): boolean => namespace !== this.#defaultUri;
    const names = [root].filter(isPrefixed);
    for (const { attributes, members } of plans) {
      names.push(...attributes.map(({ name }) => name));
      names.push(...members.flatMap(({ layout }) => elementNames(layout)).filter(isPrefixed));
    }
    for (const name of names) if (name.prefix !== "") this.#bind(name);
    for (const name of names) this.#bind(name);
  }

  elementName(uri: string | null, local: string): string {
    return uri === this.#defaultUri ? local : this.attributeName(uri, local);
  }

  attributeName(uri: string | null, local: string): string {
    return uri === null ? local : `${this.#byUri.get(uri)}:${local}`;
  }

  #bind({ prefix: wish, namespace }: XmlName): void {
    if (!namespace || namespace === XML_NAMESPACE) return;
    let prefix = this.#byUri.get(namespace);
    if (prefix === undefined) {
      const taken = new Set(["", "xmlns", ...this.#byUri.values()]);
      prefix = wish;
      for (let number = 1; taken.has(prefix); number++) prefix = `ns${number}`;
      this.#byUri.set(namespace, prefix);
    }
    this.declared.set(namespace, prefix);
  }
}
