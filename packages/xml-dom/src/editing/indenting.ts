import type { Text } from "../nodes/character-data.js";
import { COMMENT_NODE } from "../nodes/constants.js";
import type { Element } from "../nodes/element.js";
import { type ChildNode, isElement, isText } from "../nodes/kinds.js";
import { isBlank } from "./lines.js";

/** Whether the blanks in an element are only layout. In `<b>a</b> <i>b</i>` the space is text. */
function holdsOnlyMarkup(element: Element): boolean {
  if (element.firstElementChild === null) return false;
  if (element.getAttribute("xml:space") === "preserve") return false;
  for (let child = element._first; child !== null; child = child._next) {
    if (!isText(child)) continue;
    if (!isBlank(child)) return false;
    const { _previous: previous, _next: next } = child;
    const isBetween = previous !== null && isElement(previous) && next !== null && isElement(next);
    if (isBetween && child._data !== "" && !child._data.includes("\n")) return false;
  }
  return true;
}

/** Makes the place before `next`, or else the end of `parent`, the start of a line. */
function startLine(parent: Element, next: ChildNode | null, indent: string): void {
  const previous = next === null ? parent._last : next._previous;
  if (!isBlank(previous)) {
    parent.insertBefore(parent._document.createTextNode(`\n${indent}`), next);
    return;
  }
  const { data } = previous as Text;
  const lineStart = data.lastIndexOf("\n") + 1;
  if (lineStart === 0 && next?.nodeType === COMMENT_NODE) return;
  const wanted = (data.slice(0, lineStart) || "\n") + indent;
  if (data !== wanted) previous.data = wanted;
}

/** Indents what is inside an element that stands at `indent`. Mixed content stays as it is. */
export function indentInside(top: Element, indent: string, step: string): void {
  const pending: [Element, string][] = [[top, indent]];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    const [element, outer] = item;
    if (!holdsOnlyMarkup(element)) continue;
    for (let child = element._first; child !== null; child = child._next) {
      if (!isText(child)) startLine(element, child, outer + step);
      if (isElement(child)) pending.push([child, outer + step]);
    }
    startLine(element, null, outer);
  }
}
