// Tests that look at an element's relatives. Each remembers what it has seen, so that asking it
// about every element of a wide or deep tree stays linear. The tree must not change meanwhile.
import { CONTAINED_BY } from "../nodes/constants.js";
import type { Element } from "../nodes/element.js";
import type { Node } from "../nodes/node.js";
import { ANY_NAME, isWanted, search, type Wanted } from "../queries/search.js";
import { childrenNamed, descendantsNamed } from "../tree/finding.js";
import { comparePositions } from "../tree/order.js";
import type { Combinator, Nth } from "./syntax.js";

export type Test = (element: Element) => boolean;
type Link = (element: Element) => Element | null;

const parent: Link = (element) => element.parentElement;
const previous: Link = (element) => element.previousElementSibling;
const next: Link = (element) => element.nextElementSibling;

/** Whether the element that stands left of `combinator` in a selector can be found. */
export function leftOf(combinator: Combinator, wanted: Wanted): Test {
  if (combinator === ">" || combinator === "+") {
    return atLink(combinator === ">" ? parent : previous, wanted);
  }
  return alongLinks(combinator === " " ? parent : previous, wanted);
}

/** Whether the element that stands right of `combinator` in `:has()` can be found. */
export function rightOf(combinator: Combinator, wanted: Wanted): Test {
  if (combinator === "+") return atLink(next, wanted);
  if (combinator === "~") return alongLinks(next, wanted);
  if (combinator === " ") return below(wanted);
  return (element) => {
    const found: Element[] = [];
    search(childrenNamed, element, wanted, found, 1);
    return found.length > 0;
  };
}

function atLink(link: Link, wanted: Wanted): Test {
  return (element) => {
    const other = link(element);
    return other !== null && isWanted(other, wanted);
  };
}

function alongLinks(link: Link, wanted: Wanted): Test {
  /** Whether an element, or one further along, is wanted. */
  const known = new Map<Element, boolean>();
  return (element) => {
    const passed: Element[] = [];
    let answer: boolean | undefined;
    for (let at = link(element); at !== null; at = link(at)) {
      answer = known.get(at);
      if (answer !== undefined) break;
      passed.push(at);
      answer = isWanted(at, wanted);
      if (answer) break;
    }
    for (const one of passed) known.set(one, answer === true);
    return answer === true;
  };
}

function below(wanted: Wanted): Test {
  /** The nodes with a wanted descendant. Inside `searched`, there are no others. */
  const holders = new Set<Node>();
  let searched: Element | undefined;
  return (element) => {
    if (holders.has(element)) return true;
    if (searched === element) return false;
    if (searched !== undefined && comparePositions(searched, element) & CONTAINED_BY) return false;
    searched = element;
    const found: Element[] = [];
    search(descendantsNamed, element, wanted, found, Infinity);
    for (const { _parent } of found) {
      for (let at = _parent; at !== null && !holders.has(at); at = at._parent) holders.add(at);
    }
    return found.length > 0;
  };
}

/** `counts` picks the siblings for `:nth-child(… of selectors)`. */
export function atPosition({ step, offset, fromEnd, among }: Nth, counts: Test | undefined): Test {
  if (step === 0 && offset === 1 && among === "all") {
    return (element) => (fromEnd ? next : previous)(element) === null;
  }
  /** 0 for an element that does not count. */
  const positions = new Map<Element, number>();

  function numberSiblings(element: Element): void {
    const siblings = element._parent ? childrenNamed(element._parent, ANY_NAME) : [element];
    const totals = new Map<string, number>();
    for (const sibling of fromEnd ? siblings.reverse() : siblings) {
      const group = among === "type" ? `${sibling.localName} ${sibling.namespaceURI ?? ""}` : "";
      const position = (counts?.(sibling) ?? true) ? (totals.get(group) ?? 0) + 1 : 0;
      if (position > 0) totals.set(group, position);
      positions.set(sibling, position);
    }
  }

  return (element) => {
    if (!positions.has(element)) numberSiblings(element);
    const position = positions.get(element) as number;
    if (position === 0 || step === 0) return position > 0 && position === offset;
    const n = (position - offset) / step;
    return n >= 0 && Number.isInteger(n);
  };
}
