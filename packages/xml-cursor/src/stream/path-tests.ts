import type { NodeView } from "../node-view.js";
import type { NameTest, Predicate } from "./path-syntax.js";

type Named = Pick<NodeView, "name" | "prefix" | "localName" | "namespaceURI">;

/** Whether `named`, which is the element that `node` is on or an attribute of it, passes `test`. */
export function fits(test: NameTest, named: Named, node: NodeView): boolean {
  const { name, localName, uri, prefix } = test;
  if (name !== undefined) return name === named.name;
  if (localName !== undefined && localName !== named.localName) return false;
  if (prefix === undefined) return uri === undefined || uri === named.namespaceURI;
  if (!test.looksUp) return prefix === named.prefix;
  return (node.lookupNamespaceURI(prefix) ?? "") === named.namespaceURI;
}

/** As in XPath, `@*` leaves out the namespace declarations. */
export function fitsAttribute(test: NameTest, attribute: Named, node: NodeView): boolean {
  const isDeclaration = attribute.name === "xmlns" || attribute.prefix === "xmlns";
  return (!isDeclaration || test.name !== undefined) && fits(test, attribute, node);
}

/** As in XPath, both `=` and `!=` fail where the attribute is missing. */
export function hasAttribute({ attribute, value, isNegated }: Predicate, node: NodeView): boolean {
  const holds = (found: string | undefined): boolean =>
    found !== undefined && (value === undefined || (found === value) !== isNegated);
  if (attribute?.name) return holds(node.attribute(attribute.name));
  return (
    attribute !== undefined &&
    node.attributes().some((each) => fitsAttribute(attribute, each, node) && holds(each.value))
  );
}
