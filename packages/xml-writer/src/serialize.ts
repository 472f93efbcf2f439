import type { Attr, Node } from "@scan/xml-dom";
import { ATTRIBUTE_NODE, DOCUMENT_NODE, ELEMENT_NODE, writeDOM } from "./copy/dom.js";
import type { WriterOptions } from "./options.js";
import { Writer } from "./writer.js";

/**
 * A DOM node as text, with the namespace declarations that it needs. A document must be complete,
 * unless `fragment` is set. An `Attr` gives its value, escaped.
 */
export function serialize(node: Node, options: WriterOptions = {}): string {
  const isWhole = node?.nodeType === DOCUMENT_NODE || node?.nodeType === ELEMENT_NODE;
  const writer = new Writer(undefined, isWhole ? options : { ...options, fragment: true });
  if (node?.nodeType === ATTRIBUTE_NODE) writer.writeText((node as Attr).value);
  else writeDOM(writer, node);
  return writer.end().toString();
}

/** For code written against browsers or xmldom. Unlike theirs, it refuses to write ill-formed XML. */
export class XMLSerializer {
  /** As `serialize`, but a document needs no root, and an `Attr` gives `""`. */
  serializeToString(node: Node): string {
    return node?.nodeType === ATTRIBUTE_NODE ? "" : serialize(node, { fragment: true });
  }
}
