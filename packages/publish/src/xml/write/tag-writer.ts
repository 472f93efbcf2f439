import { trimXmlBlanks } from "@scan/core";
import type { Writer } from "@scan/xml-writer";
import type { Variant } from "../../types/composites.js";
import type { RestElement } from "../../types/rest.js";
import type { TypeChoice } from "../layout.js";
import { hasNamespace, localOf, prefixOf, qualify, type XmlName, XSI_NAMESPACE } from "../names.js";
import { isDeclaration, isXsi, saysNil } from "../nodes.js";
import { NodeWriter } from "./node-writer.js";
import type { Prefixes } from "./prefixes.js";

/** An attribute that the mapping writes. */
export interface Attribute {
  readonly namespace: string | null;
  readonly local: string;
  readonly value: string;
}

/** Writes the start tags of mapped elements, with the prefixes and attributes that were kept. */
export class TagWriter extends NodeWriter {
  readonly #prefixes: Prefixes;

  constructor(writer: Writer, prefixes: Prefixes, indents: boolean) {
    super(writer, indents);
    this.#prefixes = prefixes;
  }

  /**
   * Begins an element, and returns its namespace. `usual` is the one for a name that leaves it open.
   * Under `needsNoDefault`, a value on the tag is a name in no namespace.
   */
  start(
    name: XmlName,
    usual: string | null,
    kept: RestElement | undefined,
    mixed: boolean,
    needsNoDefault = false,
  ): string | null {
    const { writer } = this;
    const keptUri = kept === undefined ? null : this.namespaceOf(kept, kept);
    const isAsKept =
      kept !== undefined && localOf(kept.name) === name.local && hasNamespace(name, keptUri, usual);
    const uri = isAsKept ? keptUri : name.namespace === undefined ? usual : name.namespace;
    let prefix = isAsKept ? prefixOf(kept.name) : this.#elementPrefix(uri);
    if (needsNoDefault && uri !== null && prefix === "") prefix = this.#prefixFor(uri);
    writer.startElementNS(uri, qualify(prefix, name.local), { mixed });
    if (needsNoDefault && writer.lookupNamespaceURI("") !== null)
      writer.writeAttribute("xmlns", "");
    if (kept === undefined) return uri;
    const attributes = kept.attributes.filter((one) => !needsNoDefault || one.name !== "xmlns");
    this.declarations({ ...kept, attributes }, prefix);
    return uri;
  }

  /** Declares a namespace on the open tag, unless it has a prefix already. Returns the prefix. */
  declare(uri: string): string {
    const prefix = this.#prefixFor(uri);
    if (this.writer.lookupPrefix(uri) === null) this.writer.writeAttribute(`xmlns:${prefix}`, uri);
    return prefix;
  }

  /** The `xsi:type` for the open tag, which is in `elementUri`, unless it needs none. */
  typeAttribute(
    choice: TypeChoice,
    variant: Variant,
    elementUri: string | null,
    kept?: RestElement,
  ): Attribute | undefined {
    const { writer } = this;
    const written = kept?.attributes.find((one) => isXsi(one, "type"))?.value;
    if (written === undefined && variant === choice.untyped) return undefined;
    let value = trimXmlBlanks(written ?? "");
    const keptUri = writer.lookupNamespaceURI(prefixOf(value));
    const isResolved = keptUri !== null || !value.includes(":");
    if (
      !isResolved ||
      choice.table.find(localOf(value), keptUri, elementUri)?.variant !== variant
    ) {
      const { local, namespace = elementUri } = choice.names.get(variant) as XmlName;
      const isDefault = namespace === null || namespace === writer.lookupNamespaceURI("");
      value = isDefault ? local : qualify(this.declare(namespace), local);
    }
    return { namespace: XSI_NAMESPACE, local: "type", value };
  }

  /** Writes `attributes`, each in the place of its namesake among those that were kept. */
  attributes(attributes: readonly Attribute[], kept: RestElement | undefined): void {
    const waiting = [...attributes];
    for (const one of kept?.attributes ?? []) {
      if (isDeclaration(one.name)) continue;
      const uri = this.namespaceOf(one);
      const index = waiting.findIndex(
        ({ namespace, local }) => namespace === uri && local === localOf(one.name),
      );
      if (index >= 0) this.attribute(one, waiting.splice(index, 1)[0].value);
      else if (one.mapped === undefined && !saysNil(one)) this.attribute(one);
    }
    for (const { namespace, local, value } of waiting) {
      const name = namespace === null ? local : qualify(this.#prefixFor(namespace), local);
      this.writer.writeAttributeNS(namespace, name, value);
    }
  }

  #elementPrefix(uri: string | null): string {
    const { writer } = this;
    if (uri === null || uri === writer.lookupNamespaceURI("")) return "";
    return uri === this.#prefixes.defaultUri ? "" : this.#prefixFor(uri);
  }

  /** The prefix that `uri` has here, or else one that is free. */
  #prefixFor(uri: string): string {
    const { writer } = this;
    const known = writer.lookupPrefix(uri);
    if (known !== null) return known;
    let prefix = this.#prefixes.prefixOf(uri) ?? "ns1";
    for (let number = 1; writer.lookupNamespaceURI(prefix) !== null; number++)
      prefix = `ns${number}`;
    return prefix;
  }
}
