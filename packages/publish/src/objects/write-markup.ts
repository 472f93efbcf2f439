import { Cursor, checkXml, XmlError } from "@scan/xml-cursor";
import { type BaseWriter, WriterError } from "@scan/xml-writer";

/** The markup is read without namespaces, as its prefixes get their meaning where it lands. */
const READING = { namespaces: false, limits: { depth: Infinity } };

function copyStartTag(writer: BaseWriter, tag: Cursor, hasNamespaces: boolean): void {
  const declaredHere = (name: string): string | undefined => {
    const colon = hasNamespaces ? name.indexOf(":") : -1;
    return colon < 0 ? undefined : tag.attribute(`xmlns:${name.slice(0, colon)}`);
  };
  const elementUri = declaredHere(tag.name);
  if (elementUri === undefined) writer.startElement(tag.name);
  else writer.startElementNS(elementUri, tag.name);
  for (const { name, value } of tag.attributes()) {
    const uri = declaredHere(name);
    if (uri === undefined) writer.writeAttribute(name, value);
    else writer.writeAttributeNS(uri, name, value);
  }
}

function copyNode(writer: BaseWriter, node: Cursor, hasNamespaces: boolean): void {
  const { kind } = node;
  if (kind === "elementStart") copyStartTag(writer, node, hasNamespaces);
  else if (kind === "elementEnd") (node.selfClosing ? writer : writer.writeText("")).closeElement();
  else if (kind === "comment") writer.writeComment(node.content);
  else if (kind !== "text") writer.writeProcessingInstruction(node.name, node.content || undefined);
  else if (node.isCDATA) writer.writeCDATA(node.content);
  else writer.writeText(node.content);
}

/** Reads faulty markup by itself, for a reason that does not name the element put around it. */
function reasonFor(markup: string, wrapped: XmlError): string {
  try {
    checkXml(markup, { ...READING, fragment: true });
  } catch (error) {
    if (error instanceof XmlError) return error.reason;
  }
  return wrapped.reason;
}

/** Writes the content of a raw element node by node, so that it cannot break the document. */
export function writeMarkup(writer: BaseWriter, markup: string, hasNamespaces: boolean): void {
  const cursor = new Cursor(`<raw>${markup}</raw>`, READING);
  try {
    while (cursor.read()) if (cursor.depth > 1) copyNode(writer, cursor, hasNamespaces);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw new WriterError(
      "bad-type",
      `Raw content must be well-formed. ${reasonFor(markup, error)}`,
    );
  } finally {
    cursor.close();
  }
}
