import { detach, trimXmlBlanks } from "@scan/core";
import { WriterError } from "@scan/xml-writer";
import { badValue, causedBy, show } from "../../errors.js";
import { type Bookmark, type Draft, Link } from "../../graph/assembly.js";
import type { Place } from "../../graph/place.js";
import type { ObjectType, ReferenceType } from "../../types/composites.js";
import type { RestElement, RestNode } from "../../types/rest.js";
import { parseScalar, Refusal, type ScalarType, stringType, xmlType } from "../../types/scalars.js";
import { isBlank, splitAtBlanks } from "../../types/spellings.js";
import { removeEscapes } from "../escapes.js";
import type { Member } from "../layout.js";
import { allText } from "../nodes.js";
import type { TextRule } from "../plan.js";
import { printMarkup } from "../write/node-writer.js";
import type { Frame } from "./frame.js";
import type { Source } from "./source.js";
import { refuseElement } from "./strictness.js";

/** Copies a text that may end up in the value. `detachStrings` would copy numbers and dates too. */
export function parseDetached(type: ScalarType, text: string): unknown {
  return parseScalar(type, type.holdsText ? detach(text) : text);
}

export function placeIn(draft: Draft, { publication }: TextRule, index?: number): Place {
  const property = { parent: draft.place, key: publication.name };
  return index === undefined ? property : { parent: property, key: index };
}

export function link(
  source: Source,
  owner: Draft,
  id: string,
  type: ObjectType | ReferenceType,
  place: Place | undefined,
  bookmark?: Bookmark,
): Link {
  owner.hasLinks = true;
  return new Link(id, type, place, bookmark ?? source.bookmarks.add());
}

function fromTextItem(
  source: Source,
  draft: Draft,
  rule: TextRule,
  text: string,
  index?: number,
): unknown {
  const { item } = rule;
  if (item.kind === "reference") {
    return link(
      source,
      draft,
      trimXmlBlanks(text),
      item,
      placeIn(draft, rule, index),
      draft.bookmark,
    );
  }
  const value = parseDetached(item, text);
  if (value instanceof Refusal)
    source.fail(value.fault, placeIn(draft, rule, index), draft.bookmark);
  return value;
}

/** The value of an attribute or of an object's own text. */
export function fromText(
  source: Source,
  { draft, marks }: Frame,
  rule: TextRule,
  written: string,
): unknown {
  const text = marks.isEscaped ? removeEscapes(written) : written;
  if (!rule.isList) return fromTextItem(source, draft, rule, text);
  return splitAtBlanks(text).map((item, index) => fromTextItem(source, draft, rule, item, index));
}

/** The value of `t.xml` for nodes that have been read. */
export function toMarkup(
  source: Source,
  nodes: readonly RestNode[],
  place: Place | undefined,
): string {
  try {
    return printMarkup(nodes, source.hasNamespaces);
  } catch (cause) {
    // XML 1.1 and recovery let through what a fragment of XML 1.0 cannot hold.
    if (!(cause instanceof WriterError)) throw cause;
    source.fail(causedBy(badValue(xmlType.expected, allText(nodes)), cause), place);
  }
}

function refuseMarkup(
  source: Source,
  type: ScalarType | ReferenceType,
  value: string,
  place: Place | undefined,
  bookmark?: Bookmark,
): never {
  const problem = `expected ${type.expected}, but ${show(value)} has an element in it`;
  source.fail({ code: "bad-value", problem, value }, place, bookmark);
}

/** Adds a piece to an object's own text. Pieces around a child must not run into one value. */
export function addOwnText(source: Source, frame: Frame, rule: TextRule, piece: string): void {
  const { draft, text } = frame;
  frame.text = text + piece;
  if (piece === "" || (rule.item === stringType && !rule.isList)) return;
  if (frame.isTextClosed && !isBlank(rule.isList ? piece[0] : piece)) {
    refuseMarkup(source, rule.item, frame.text, placeIn(draft, rule), draft.bookmark);
  }
  if (rule.isList) {
    frame.hasValueText = !isBlank(piece.slice(-1));
    frame.isTextClosed = false;
  } else frame.hasValueText ||= !isBlank(piece);
}

/**
 * The text of the element under the cursor, which holds an item of `member`. Markup in a string is
 * no reason to lose its words, but no other value may be spliced from the text around an element.
 */
export function readScalarText(
  source: Source,
  frame: Frame,
  member: Member,
  type: ScalarType,
  kept: RestElement | undefined,
  bookmark: Bookmark | undefined,
): string {
  const { cursor } = source;
  const isStrict = source.isStrict && kept === undefined;
  if (type === stringType && !isStrict)
    return kept ? allText(source.content(kept)) : cursor.readText();
  if (type === xmlType)
    return toMarkup(source, source.content(source.bareTag()), frame.placeOf(member));
  let text = "";
  /** All text up to the end of the last child, or `""` while that is blank. */
  let closed = "";
  let hasValue = false;
  while (cursor.read()) {
    const { kind } = cursor;
    if (kind === "elementEnd") break;
    if (kind === "elementStart") {
      if (isStrict) refuseElement(source, frame.placeOf(member));
      const child = kept && source.element();
      if (child) kept.content.push(child);
      const inner = child ? allText(child.content) : cursor.readText();
      // For a class, an element after the whole value is unknown content like any other.
      if (frame.draft.shape.class === undefined && !isBlank(inner)) {
        refuseMarkup(source, type, text + inner, frame.placeOf(member), bookmark);
      }
      if (closed === "" && (hasValue || !isBlank(inner))) closed = text + inner;
      continue;
    }
    if (kept) source.addLeaf(kept);
    if (kind !== "text") continue;
    const piece = cursor.content;
    text += piece;
    if (isBlank(piece)) continue;
    if (closed !== "") refuseMarkup(source, type, closed + piece, frame.placeOf(member), bookmark);
    hasValue = true;
  }
  return text;
}
