import { XMLNS_NAMESPACE } from "../../names.js";
import type { Element } from "../../nodes/element.js";
import { isElement } from "../../nodes/kinds.js";
import type { Node } from "../../nodes/node.js";
import { ANY_NAME } from "../../queries/search.js";
import { attributeValueNamed, descendantsNamed, NameTest } from "../../tree/finding.js";
import { eachBinding } from "./namespace-node.js";
import { parentOf, treeRootOf } from "./nodes.js";

/**
 * The namespace that the document gives to `prefix`: the one in scope at `node`, or else the first
 * below it, or else the first in its tree.
 */
export function findPrefix(node: Node, prefix: string): string | undefined {
  for (let at: Node | null = node; at !== null; at = parentOf(at)) {
    const uri = isElement(at) ? boundOn(at, prefix) : undefined;
    if (uri !== undefined) return uri;
  }
  const root = treeRootOf(node);
  return findBelow(node, prefix) ?? (root === node ? undefined : findBelow(root, prefix));
}

function boundOn(element: Element, wanted: string): string | undefined {
  let found: string | undefined;
  eachBinding(element, (prefix, uri) => {
    if (prefix === wanted && uri !== "") found = uri;
  });
  return found;
}

function findBelow(root: Node, prefix: string): string | undefined {
  const first = (test: NameTest, attribute?: NameTest): Element | undefined => {
    const condition = attribute && {
      on: "attribute" as const,
      name: attribute,
      accepts: undefined,
    };
    return descendantsNamed(root, test, [], condition, 1)[0];
  };
  const declaration = new NameTest(
    (name) => name.namespace === XMLNS_NAMESPACE && name.prefix !== null && name.local === prefix,
  );
  const declaring = first(ANY_NAME, declaration);
  if (declaring !== undefined) return attributeValueNamed(declaring, declaration) || undefined;
  // Names that were made by hand have no declaration.
  const prefixed = new NameTest((name) => name.prefix === prefix);
  const using = first(prefixed) ?? first(ANY_NAME, prefixed);
  return using && boundOn(using, prefix);
}
