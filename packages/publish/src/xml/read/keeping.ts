import { detach } from "@scan/core";
import type { Cursor } from "@scan/xml-cursor";
import type { RestAttribute, RestElement, RestNode } from "../../types/rest.js";
import { SCAN_NAMESPACE, XMLNS_NAMESPACE } from "../names.js";
import { isXsi } from "../nodes.js";

/** A value that may be a qualified name, as that of `xsi:type` or of SOAP's `faultcode`. */
const PREFIXED_NAME = /^\s{0,99}([^\s:]{1,99}):[^\s:/]/;

/**
 * Copies nodes from a cursor into plain data, for `t.rest` and `t.xml`. Namespaces and defaults stay
 * shared: they stand once in the input, and a copy for each node would take quadratic memory.
 */
export class Keeper {
  cursor!: Cursor;

  constructor(readonly hasNamespaces: boolean) {}

  /** Goes over to another cursor. */
  on(cursor: Cursor): this {
    this.cursor = cursor;
    return this;
  }

  /** The start tag under the cursor. */
  tag(): RestElement {
    const { cursor } = this;
    const element = this.bareTag();
    const { attributes } = element;
    const count = cursor.attributeCount;
    for (let index = 0; index < count; index++) attributes.push(this.#attribute(index));
    for (let index = 0; index < count; index++) this.#declareFor(element, attributes[index]);
    return element;
  }

  /** The start tag under the cursor without the marks of stored forms, which are written anew. */
  unmarkedTag(): RestElement {
    return withoutMarks(this.tag());
  }

  /** The name of the start tag under the cursor, with the attribute at `index` if there is one. */
  bareTag(index = -1): RestElement {
    const { name, prefix, namespaceURI } = this.cursor;
    const attributes = index < 0 ? [] : [this.#attribute(index)];
    const isResolved = this.hasNamespaces && (namespaceURI !== null || prefix === "");
    if (!isResolved) return { name, attributes, content: [] };
    return { name, namespace: namespaceURI, attributes, content: [] };
  }

  /** The element under the cursor, up to its end. */
  element(): RestElement {
    const element = this.tag();
    this.content(element);
    this.#keepEndTag(element);
    return element;
  }

  /** Adds to `outermost` what is inside the element under the cursor, up to its end. */
  content(outermost: RestElement): RestNode[] {
    const { cursor } = this;
    const open = [outermost];
    while (open.length > 0 && cursor.read()) {
      const { kind } = cursor;
      const parent = open[open.length - 1];
      if (kind === "elementEnd") {
        open.pop();
        if (parent !== outermost) this.#keepEndTag(parent);
      } else if (kind !== "elementStart") this.addLeaf(parent);
      else {
        const element = this.tag();
        parent.content.push(element);
        open.push(element);
      }
    }
    return outermost.content;
  }

  /** Adds the text, comment or instruction under the cursor to `parent`. */
  addLeaf(parent: RestElement): void {
    const node = this.leaf();
    const { content } = parent;
    const last = content.at(-1);
    if (typeof node === "string" && typeof last === "string")
      content[content.length - 1] = last + node;
    else if (node !== "") content.push(node);
    if (typeof node === "string") this.#declare(parent, PREFIXED_NAME.exec(node)?.[1]);
  }

  /** The text, comment or instruction under the cursor. */
  leaf(): RestNode {
    const { kind, name } = this.cursor;
    const content = detach(this.cursor.content);
    if (kind === "processingInstruction") return { target: name, data: content };
    // Only recovery lets through a comment that cannot be written as it is.
    return kind === "comment" ? { comment: content.replace(/-(?=-|$)/g, "- ") } : content;
  }

  /** An empty text gives `<a></a>` its end tag back, which matters to those who read XHTML as HTML. */
  #keepEndTag({ content }: RestElement): void {
    if (content.length === 0 && !this.cursor.selfClosing) content.push("");
  }

  #attribute(index: number): RestAttribute {
    const { cursor } = this;
    const name = cursor.attributeName(index);
    const namespace = cursor.attributeNamespaceURI(index);
    const shared = cursor.attributeValue(index);
    const value = cursor.attributeSpecified(index) ? detach(shared) : shared;
    if (namespace === null && name.includes(":")) return { name, value };
    return { name, namespace, value };
  }

  #declareFor(element: RestElement, attribute: RestAttribute): void {
    if (attribute.namespace === XMLNS_NAMESPACE) return;
    const prefix = PREFIXED_NAME.exec(attribute.value as string)?.[1];
    this.#declare(element, prefix ?? (isXsi(attribute, "type") ? "" : undefined));
  }

  /** Takes along the declaration of a prefix in a value, since the element may be written elsewhere. */
  #declare({ attributes }: RestElement, prefix: string | undefined): void {
    if (prefix === undefined || prefix === "xmlns" || !this.hasNamespaces) return;
    const value = this.cursor.lookupNamespaceURI(prefix) ?? "";
    const name = prefix === "" ? "xmlns" : detach(`xmlns:${prefix}`);
    if ((value === "" && prefix !== "") || attributes.at(-1)?.name === name) return;
    attributes.push({ name, namespace: XMLNS_NAMESPACE, value });
  }
}

export function withoutMarks(element: RestElement): RestElement {
  const isMark = ({ name, namespace, value }: RestAttribute): boolean =>
    (namespace === XMLNS_NAMESPACE ? value : namespace) === SCAN_NAMESPACE ||
    (namespace === undefined && name.startsWith("scan:"));
  element.attributes = element.attributes.filter((attribute) => !isMark(attribute));
  return element;
}
