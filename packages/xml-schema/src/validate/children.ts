// What XML Schema and DTDs check alike: an element's children, and the text between them.
import { trimXmlBlanks } from "@scan/core";
import type { NodeView } from "@scan/xml-cursor";
import type { ContentState, Move } from "../content/content-model.js";
import { explainMissing, explainUnexpected } from "../content/explain.js";
import type { ElementTerm } from "../content/terms.js";
import type { Named } from "../names.js";
import { quote } from "../wording.js";
import type { Frame, OpenElements } from "./open-elements.js";
import type { Report } from "./report.js";

/** Opens and reports a child that cannot come next. Returns the move by which to go on. */
export function openUnexpected<Element extends ElementTerm>(
  open: OpenElements<Element>,
  found: Named,
  node: NodeView,
  report: Report,
): Move<Element> {
  const parent = open.top;
  const state = parent.state as ContentState<Element>;
  const move = state.model.recover(state, found.namespace, found.name);
  parent.state = move.target;
  open.push(node.name, move.slot);
  report.add("unexpected-element", explainUnexpected(state, found, node, parent.name), node);
  return move;
}

export function reportMissing(
  state: ContentState<ElementTerm>,
  node: NodeView,
  report: Report,
): void {
  report.add("missing-element", explainMissing(state, node), node);
}

/** Reports text where there may be none, once for each element. */
export function reportText(
  frame: Frame<ElementTerm>,
  rule: string,
  node: NodeView,
  report: Report,
): void {
  const text = trimXmlBlanks(node.content);
  const found = text === "" ? "white space" : `the text ${quote(text)}`;
  report.add("unexpected-text", `The element ${quote(frame.name)} ${rule}, but has ${found}`, node);
  frame.text = "any";
}
