import { show } from "../../errors.js";
import type { Place } from "../../graph/place.js";
import {
  type ObjectType,
  OptionalType,
  present,
  type ReferenceType,
} from "../../types/composites.js";
import type { RestElement } from "../../types/rest.js";
import { Refusal, type ScalarType, stringType } from "../../types/scalars.js";
import { removeEscapes } from "../escapes.js";
import type { Member } from "../layout.js";
import { isEmptyText, respell } from "../spelling.js";
import type { Frame } from "./frame.js";
import type { Marks } from "./marks.js";
import type { Source } from "./source.js";
import { refuseText } from "./strictness.js";
import { link, parseDetached, readScalarText } from "./texts.js";

/** Reads the element under the cursor as one value or item of `member`. */
export function readScalar(
  source: Source,
  frame: Frame,
  member: Member,
  type: ScalarType,
  marks: Marks,
  kept: RestElement | undefined,
): void {
  const bookmark = type === stringType ? undefined : source.bookmarks.add();
  const text = readScalarText(source, frame, member, type, kept, bookmark);
  if (member.emptyIsAbsent && isEmptyText(type, text)) {
    storeEmpty(frame, member, kept);
    return;
  }
  const value = parseDetached(type, marks.isEscaped ? removeEscapes(text) : text);
  if (value instanceof Refusal) source.fail(value.fault, frame.placeOf(member), bookmark);
  frame.store(member, value);
  // The items of a list are known again by their texts, if the list is changed.
  const isListItem = member.repeats && member.key === undefined;
  if (kept?.content.length === 1 && !isListItem && kept.content[0] === respell(type, text)) {
    kept.content = [];
  }
}

/** Takes an element that `empty: "absent"` reads as no value. */
export function storeEmpty(
  frame: Frame,
  member: Member,
  placeholder: RestElement | undefined,
): void {
  const { item, repeats } = member;
  const isItem = repeats && item instanceof OptionalType;
  if (isItem) frame.store(member, item.absent);
  if (placeholder === undefined) return;
  if (repeats && !isItem && member.key === undefined) delete placeholder.mapped;
  else placeholder.absent = true;
}

/** Reads an element that says all by its marks: an empty list, an absent value or a pointer. */
export function readMarked(
  source: Source,
  frame: Frame,
  member: Member,
  { isEmptyList, isNil, ref }: Marks,
  kept: RestElement | undefined,
): void {
  const place = frame.placeOf(member);
  if (isEmptyList && member.repeats) frame.begin(member);
  else if (ref !== undefined && !isNil && !isEmptyList) {
    const type = present(member.item) as ObjectType | ReferenceType;
    frame.store(member, link(source, frame.draft, ref, type, place));
  } else if (!isNil || !frame.storeNil(member)) {
    const lack = isNil ? "is nil" : isEmptyList ? "is an empty list" : "has no scan:ref";
    const problem = `needs a value, but the element ${show(source.cursor.name)} ${lack}`;
    source.fail({ code: "missing-value", problem }, place);
  }
  if (kept !== undefined) {
    if (isNil) kept.absent = true;
    source.content(kept);
  } else if (source.isStrict) {
    refuseText(
      source,
      place,
      readScalarText(source, frame, member, stringType, undefined, undefined),
    );
  } else if (isNil) passNil(source, place);
  else source.skipElement();
}

/** Goes to the end of a nil element. Content contradicts the mark, and would be lost. */
function passNil(source: Source, place: Place | undefined): void {
  const { cursor } = source;
  const { name } = cursor;
  while (cursor.read() && cursor.kind !== "elementEnd") {
    const isText = cursor.kind === "text";
    if (isText ? cursor.isBlank : cursor.kind !== "elementStart") continue;
    const found = isText ? `the text ${show(cursor.content)}` : `the element ${show(cursor.name)}`;
    const problem = `the element ${show(name)} is nil, but holds ${found}`;
    source.fail({ code: "bad-value", problem, value: isText ? cursor.content : undefined }, place);
  }
}
