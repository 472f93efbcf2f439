import { Cursor } from "@scan/xml-cursor";
import { Writer } from "@scan/xml-writer";
import type { RestAttribute, RestElement, RestNode } from "../../types/rest.js";
import { localOf, prefixOf } from "../names.js";
import { isDeclaration, isLaidOut } from "../nodes.js";
import { Keeper } from "../read/keeping.js";

/** Recovery lets a prefix go undeclared, and well-formed output has to bind it to something. */
const UNDECLARED = "urn:scan:undeclared:";

/** Writes the nodes that `t.rest` and `t.xml` hold. */
export class NodeWriter {
  constructor(
    readonly writer: Writer,
    /** Whether the writer's indentation takes the place of the kept one. */
    readonly indents = false,
    readonly hasNamespaces = true,
  ) {}

  /** The namespace of a kept name, which is that of `element` or of one of its attributes. */
  namespaceOf(node: RestElement | RestAttribute, element?: RestElement): string | null {
    if (node.namespace !== undefined) return node.namespace;
    const prefix = prefixOf(node.name);
    const declaration = prefix === "" ? "xmlns" : `xmlns:${prefix}`;
    const own = element?.attributes.find(({ name }) => name === declaration)?.value;
    return (
      (own ?? this.writer.lookupNamespaceURI(prefix)) || (prefix && UNDECLARED + prefix) || null
    );
  }

  /** Writes those declarations of a kept tag that are not in force, but none for `settled`. */
  declarations({ attributes }: RestElement, settled: string): void {
    const { writer } = this;
    for (const { name, value = "" } of attributes) {
      if (!isDeclaration(name)) continue;
      const prefix = name === "xmlns" ? "" : localOf(name);
      const isInForce = (writer.lookupNamespaceURI(prefix) ?? "") === value;
      // Only XML 1.1 can undeclare a prefix, and nothing below can depend on that.
      const undeclares = prefix !== "" && value === "";
      if (prefix !== settled && !isInForce && !undeclares) writer.writeAttribute(name, value);
    }
  }

  attribute(attribute: RestAttribute, value = attribute.value ?? ""): void {
    this.writer.writeAttributeNS(this.namespaceOf(attribute), attribute.name, value);
  }

  /** Whether the blanks among `nodes` are to be left out, if those around them may be. */
  dropsBlanks(nodes: readonly unknown[], kept?: RestElement): boolean {
    if (!this.indents || !isLaidOut(nodes)) return false;
    return !kept?.attributes.some(
      ({ name, value }) => name === "xml:space" && value === "preserve",
    );
  }

  /** Writes a node with all that is inside it. Under `mayIndent`, it stands in no text. */
  node(outermost: RestNode, mayIndent: boolean): void {
    const { writer } = this;
    const open = [{ nodes: [outermost], next: 0, dropsBlanks: false, mayIndent }];
    for (let level = open[0]; ; level = open[open.length - 1]) {
      const node = level.nodes[level.next++];
      if (node === undefined) {
        open.pop();
        if (open.length === 0) return;
        writer.closeElement();
      } else if (typeof node === "string") {
        if (!level.dropsBlanks) writer.writeText(node);
      } else if ("name" in node) {
        const dropsBlanks = level.mayIndent && this.dropsBlanks(node.content, node);
        this.#startTag(node);
        open.push({ nodes: node.content, next: 0, dropsBlanks, mayIndent: dropsBlanks });
      } else if ("doctype" in node) {
        const { doctype: name, publicId, systemId } = node;
        writer.startDoctype({ name, publicId, systemId }).closeDoctype();
      } else if ("comment" in node) writer.writeComment(node.comment);
      else writer.writeProcessingInstruction(node.target, node.data || undefined);
    }
  }

  #startTag(element: RestElement): void {
    const { writer } = this;
    const { name, attributes } = element;
    if (!this.hasNamespaces) {
      writer.startElement(name);
      for (const { name, value = "" } of attributes) writer.writeAttribute(name, value);
      return;
    }
    writer.startElementNS(this.namespaceOf(element, element), name);
    this.declarations(element, prefixOf(name));
    for (const attribute of attributes)
      if (!isDeclaration(attribute.name)) this.attribute(attribute);
  }
}

/** The value of `t.xml` for these nodes. */
export function printMarkup(nodes: readonly RestNode[], namespaces: boolean): string {
  if (nodes.length === 0) return "";
  const writer = new Writer(undefined, { fragment: true, namespaces });
  const nodeWriter = new NodeWriter(writer, false, namespaces);
  for (const node of nodes) nodeWriter.node(node, false);
  return writer.end().toString();
}

/** The nodes in a value of `t.xml`. Throws an `XmlError` unless it is what an element may hold. */
export function parseMarkup(markup: string): RestNode[] {
  // Read as a fragment, it could have a declaration, a doctype or a byte order mark.
  const cursor = new Cursor(`<markup>${markup}</markup>`, { limits: { depth: Infinity } });
  cursor.read();
  const keeper = new Keeper(true).on(cursor);
  const content = keeper.content(keeper.bareTag());
  while (cursor.read());
  return content;
}
