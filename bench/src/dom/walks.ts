import type { Element } from "@scan/xml-dom";
import type { Sink } from "../reading/sinks.js";

/** As much of the standard DOM as a walk needs. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly nodeValue: string | null;
  readonly firstChild: DomNode | null;
  readonly nextSibling: DomNode | null;
  readonly childNodes: ArrayLike<DomNode>;
  readonly attributes?: ArrayLike<{ readonly name: string; readonly value: string }>;
}

/** Hands all that is below `parent` to a sink. */
export type Walk = (parent: DomNode, sink: Sink) => void;

const ELEMENT = 1;
const TEXT = 3;
const CDATA = 4;

function visit(node: DomNode, sink: Sink, walk: Walk): void {
  const type = node.nodeType;
  if (type === ELEMENT) {
    sink.start(node.nodeName);
    const attributes = node.attributes ?? [];
    for (let index = 0; index < attributes.length; index++) {
      const { name, value } = attributes[index];
      sink.attribute(name, value);
    }
    walk(node, sink);
    sink.end();
  } else if (type === TEXT || type === CDATA) {
    sink.text(node.nodeValue as string);
  }
}

/** The standard way: `firstChild`, `nextSibling` and `attributes[i]`. */
export function walkLinks(parent: DomNode, sink: Sink): void {
  for (let node = parent.firstChild; node !== null; node = node.nextSibling) {
    visit(node, sink, walkLinks);
  }
}

/** The other standard way: `childNodes[i]` and `attributes[i]`. */
export function walkLists(parent: DomNode, sink: Sink): void {
  const children = parent.childNodes;
  for (let index = 0; index < children.length; index++) visit(children[index], sink, walkLists);
}

/** Like `walkLinks`, with Scan's `attributeValue(i)`, which makes no `Attr` nodes. */
export function walkWithoutAttrs(parent: DomNode, sink: Sink): void {
  for (let node = parent.firstChild; node !== null; node = node.nextSibling) {
    const type = node.nodeType;
    if (type === ELEMENT) {
      const element = node as Element;
      sink.start(element.nodeName);
      for (let index = 0, count = element.attributeCount; index < count; index++) {
        sink.attribute(element.attributeName(index), element.attributeValue(index));
      }
      walkWithoutAttrs(node, sink);
      sink.end();
    } else if (type === TEXT || type === CDATA) {
      sink.text(node.nodeValue as string);
    }
  }
}
