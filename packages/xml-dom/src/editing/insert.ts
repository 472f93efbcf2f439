import { XmlError } from "@scan/xml-cursor";
import { supplyDefaults } from "../attributes/defaults.js";
import { NO_SLOTS } from "../attributes/slots.js";
import { checkName, elementNames } from "../names.js";
import { COMMENT_NODE } from "../nodes/constants.js";
import { Element } from "../nodes/element.js";
import { type ChildNode, checkNode, isElement, isText } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import { parseDocument } from "../parsing/parse.js";
import { detach } from "../tree/links.js";
import { insertAll } from "../tree/mutation.js";
import { checkIsChild, checkPlacement } from "../tree/validity.js";
import { indentInside } from "./indenting.js";
import { indentOf, indentUpTo, isBlank, preservesSpace, stepAt } from "./lines.js";
import { resolveNames } from "./namespaces.js";
import { removeWithLine } from "./remove.js";

/** Where among the children to insert. Without either, it is after the last. */
export interface InsertOptions {
  readonly before?: Node | null;
  readonly after?: Node | null;
}

/** What `insertElement` gives its element. */
export interface ElementContent {
  /** By qualified name. One that is `null` or `undefined` is left out. */
  readonly attributes?: Readonly<Record<string, string | number | boolean | null | undefined>>;
  readonly text?: string | number | boolean;
}

/** A place among children, and what it takes to give a node its own line there. */
interface Place {
  readonly next: ChildNode | null;
  /** `undefined` where nodes do not have lines of their own. */
  readonly indent: string | undefined;
  /** Whether the line of `next` has begun, so that a line end has to follow each node. */
  readonly isLineBegun?: boolean;
  /** The blanks that the end tag needs before it. */
  readonly closing?: string | undefined;
}

/** At the end of the line of `sibling`, past any comment on it. */
function placeAfter(sibling: ChildNode): Place {
  let next = sibling._next;
  while (next?.nodeType === COMMENT_NODE || (isBlank(next) && !next._data.includes("\n"))) {
    next = next._next;
  }
  const indent = next === null || isBlank(next) ? indentUpTo(sibling) : undefined;
  if (indent === undefined) return { next: sibling._next, indent };
  const lineEnd = isBlank(next) ? next._data.indexOf("\n") : 0;
  return { next: lineEnd > 0 && isBlank(next) ? next.splitText(lineEnd) : next, indent };
}

function placeAtEnd(parent: Element): Place {
  let last = parent._last;
  while (isBlank(last)) last = last._previous;
  if (last !== null) {
    const place = placeAfter(last);
    return place.indent === undefined ? { next: null, indent: undefined } : place;
  }
  const outer = preservesSpace(parent) ? undefined : indentOf(parent);
  if (outer === undefined) return { next: null, indent: undefined };
  const indent = outer + stepAt(parent, undefined);
  if (parent.textContent.includes("\n")) return { next: parent._first, indent };
  return { next: null, indent, closing: `\n${outer}` };
}

function placeIn(parent: Element, { before, after }: InsertOptions): Place {
  if (before) return { next: before as ChildNode, indent: indentOf(before), isLineBegun: true };
  return after ? placeAfter(after as ChildNode) : placeAtEnd(parent);
}

function checkPlace(parent: Element, { before, after }: InsertOptions): void {
  checkNode(parent);
  if (!isElement(parent)) throw new TypeError("Expected an Element to insert into");
  if (before && after) throw new TypeError('Give "before" or "after", not both');
  const sibling = before ?? after;
  if (!sibling) return;
  checkNode(sibling);
  checkIsChild(parent, sibling);
}

/** Inserts nodes that have no parent and are not text. */
function insertOnLines(parent: Element, nodes: readonly ChildNode[], options: InsertOptions): void {
  const { next, indent, isLineBegun, closing } = placeIn(parent, options);
  if (indent === undefined) {
    insertAll(parent, nodes, next);
    return;
  }
  const lineEnd = `\n${indent}`;
  const items = nodes.flatMap((node) => (isLineBegun ? [node, lineEnd] : [lineEnd, node]));
  if (closing !== undefined) parent.replaceChildren();
  insertAll(parent, closing === undefined ? items : [...items, closing], next);
  const step = stepAt(parent, indent);
  for (const node of nodes) if (isElement(node)) indentInside(node, indent, step);
}

/**
 * Inserts an element, or makes one of this name, and indents it like its siblings. Names without a
 * namespace get the one that they would have if they were written there. Returns the element.
 */
export function insertElement(
  parent: Element,
  nameOrElement: string | Element,
  options: InsertOptions & ElementContent = {},
): Element {
  checkPlace(parent, options);
  const element =
    typeof nameOrElement === "string"
      ? supplyDefaults(
          new Element(parent._document, elementNames.get(null, checkName(nameOrElement)), NO_SLOTS),
        )
      : nameOrElement;
  checkNode(element);
  if (!isElement(element)) throw new TypeError("Expected a name or an Element");
  if (element === options.before || element === options.after) {
    throw new TypeError("An element cannot be inserted beside itself");
  }
  checkPlacement(parent, element, null);
  for (const [name, value] of Object.entries(options.attributes ?? {})) {
    if (value !== null && value !== undefined) element.setAttribute(name, String(value));
  }
  if (options.text !== undefined) element.textContent = String(options.text);
  resolveNames([element], parent);
  removeWithLine(element);
  insertOnLines(parent, [element], options);
  return element;
}

/** Reads `xml` by the rules of `version`, unless it has a declaration of its own. */
function parseNodes(xml: string, version: string): ChildNode[] {
  const lead =
    version === "1.1" && !/^(?:\uFEFF|<\?xml\s)/.test(xml) ? '<?xml version="1.1"?>' : "";
  try {
    return [...parseDocument(lead + xml, { fragment: true, namespaces: false }).childNodes];
  } catch (error) {
    if (lead === "" || !(error instanceof XmlError)) throw error;
    const { line, column, offset, file } = error.position;
    const shift = line === 1 ? lead.length : 0;
    const position = { line, column: column - shift, offset: offset - lead.length, file };
    throw new XmlError(error.code, error.reason, position, shift === 0 ? error.excerpt : "");
  }
}

/**
 * Parses `xml` with the namespaces that are in scope in `parent`, and inserts it indented like its
 * siblings. Returns the new nodes. Throws an `XmlError` if the markup is not well-formed.
 */
export function insertXml(parent: Element, xml: string, options: InsertOptions = {}): ChildNode[] {
  checkPlace(parent, options);
  if (typeof xml !== "string") throw new TypeError("Expected a string of XML");
  const all = parseNodes(xml, parent._document.xmlVersion);
  const hasText = all.some((node) => isText(node) && !isBlank(node));
  const nodes = hasText ? all : all.filter((node) => !isText(node));
  for (const node of nodes) checkPlacement(parent, node, null);
  resolveNames(nodes.filter(isElement), parent);
  for (const node of nodes) detach(node);
  if (hasText) insertAll(parent, nodes, options.before ?? options.after?._next ?? null);
  else if (nodes.length > 0) insertOnLines(parent, nodes, options);
  return nodes;
}
