import { XHTML_NAMESPACE } from "../names.js";
import type { Element } from "../nodes/element.js";
import { isDocument, isElement, isText } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import type { Test } from "./relations.js";
import type { State } from "./syntax.js";

const CONTROLS = ["button", "fieldset", "input", "optgroup", "option", "select", "textarea"];

function isHtml(element: Element, names: readonly string[]): boolean {
  return element.namespaceURI === XHTML_NAMESPACE && names.includes(element.localName);
}

function isRoot({ _parent }: Element): boolean {
  return _parent !== null && isDocument(_parent);
}

function isEmpty(element: Element): boolean {
  for (let child = element._first; child !== null; child = child._next) {
    if (isElement(child) || (isText(child) && child._data !== "")) return false;
  }
  return true;
}

function isChecked(element: Element): boolean {
  if (isHtml(element, ["option"])) return element.hasAttribute("selected");
  const isSwitch = /^(?:checkbox|radio)$/i.test(element.getAttribute("type") ?? "");
  return isHtml(element, ["input"]) && isSwitch && element.hasAttribute("checked");
}

/** The states of XHTML's links and controls go by the element's own attributes. */
export function stateTest(state: State, scope: Node): Test {
  switch (state) {
    case "root":
      return isRoot;
    case "scope":
      return isDocument(scope) ? isRoot : (element) => element === scope;
    case "empty":
      return isEmpty;
    case "link":
      return (element) => isHtml(element, ["a", "area"]) && element.hasAttribute("href");
    case "checked":
      return isChecked;
    case "enabled":
    case "disabled":
      return (element) =>
        isHtml(element, CONTROLS) && element.hasAttribute("disabled") === (state === "disabled");
    case "never":
      return () => false;
  }
}
