import { Container, type Form, TypeChoice, Wrapper } from "../layout.js";
import { SCAN_NAMESPACE, XML_NAMESPACE, type XmlName, XSI_NAMESPACE } from "../names.js";
import type { Plan } from "../plan.js";

/** One prefix for each namespace of a document, so that the root can declare them all. */
export class Prefixes {
  /** The namespaces that the root has to declare. */
  readonly declared = new Set<string>();
  readonly defaultUri: string | null;
  readonly #byUri = new Map([
    [XML_NAMESPACE, "xml"],
    [SCAN_NAMESPACE, "scan"],
    [XSI_NAMESPACE, "xsi"],
  ]);
  /** The names that need a prefix. */
  readonly #names: XmlName[] = [];

  constructor(root: Form, plans: Iterable<Plan>) {
    this.defaultUri = root.name.prefix === "" ? (root.name.namespace ?? null) : null;
    this.#addForm(root);
    for (const { attributes, children } of plans) {
      this.#names.push(...attributes.map(({ name }) => name));
      this.#addChildren(children);
    }
    for (const name of this.#names) if (name.prefix !== "") this.#bind(name);
    for (const name of this.#names) this.#bind(name);
  }

  prefixOf(uri: string): string | undefined {
    return this.#byUri.get(uri);
  }

  #addChildren({ parts }: Container): void {
    for (const part of parts.values()) {
      if (part instanceof Wrapper) {
        this.#addForm(part.form);
        continue;
      }
      for (const form of part.forms) this.#addForm(form);
      if (typeof part.key === "object") this.#names.push(part.key);
    }
  }

  #addForm({ name, content }: Form): void {
    const names = content instanceof TypeChoice ? [name, ...content.names.values()] : [name];
    this.#names.push(...names.filter(({ namespace }) => namespace !== this.defaultUri));
    if (content instanceof Container) this.#addChildren(content);
    if (content instanceof TypeChoice)
      this.#names.push({ prefix: "xsi", local: "type", namespace: XSI_NAMESPACE });
  }

  #bind({ prefix: wish, namespace }: XmlName): void {
    if (!namespace || namespace === XML_NAMESPACE) return;
    if (!this.#byUri.has(namespace)) {
      const taken = new Set(["", "xmlns", ...this.#byUri.values()]);
      let prefix = wish;
      for (let number = 1; taken.has(prefix); number++) prefix = `ns${number}`;
      this.#byUri.set(namespace, prefix);
    }
    this.declared.add(namespace);
  }
}
