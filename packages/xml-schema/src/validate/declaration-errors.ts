// The reasons why an element has no declaration that it can be validated by.
import type { NodeView } from "@scan/xml-cursor";
import type { ElementDeclaration, Globals } from "../components/components.js";
import { standIns } from "../content/terms.js";
import { listOf, quote, showInScope, showName, showNamespace } from "../wording.js";

function isUsable({ isAbstract }: ElementDeclaration): boolean {
  return !isAbstract;
}

function suggest(elements: readonly ElementDeclaration[], node: NodeView): string {
  if (elements.length === 0) return "";
  const inScope = node.namespacesInScope();
  return `; expected ${listOf(elements.map((element) => showInScope(element, inScope)))}`;
}

export function explainAbstract(node: NodeView, declaration: ElementDeclaration): string {
  const usable = standIns(declaration).filter(isUsable);
  return `The element ${quote(node.name)} is abstract${suggest(usable, node)}`;
}

export function explainUndeclared(node: NodeView, globals: Globals, isRoot: boolean): string {
  const found = { namespace: node.namespaceURI, name: node.localName };
  const lead = `The schema declares no element ${showName(found)}`;
  const declared = globals.elements.values().filter(isUsable);
  const namesake = declared.find(({ name }) => name === found.name);
  if (namesake) return `${lead}; it has one of that name in ${showNamespace(namesake.namespace)}`;
  // The first namespace is that of the main schema document.
  const roots = declared.filter(({ namespace }) => namespace === declared[0].namespace);
  return isRoot ? lead + suggest(roots, node) : lead;
}
