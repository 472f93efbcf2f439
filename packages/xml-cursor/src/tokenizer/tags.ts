// Each function for a tag returns false if the tag is beyond repair. It has then reported the
// fault, and recovery keeps what was read as text.
import { APOSTROPHE, DOUBLE_QUOTE, EQUALS, GREATER_THAN, LESS_THAN, SLASH } from "../ascii.js";
import { quote } from "../errors.js";
import {
  ELEMENT_END,
  ELEMENT_START,
  MATCHED,
  NAME_SHIFT,
  NAMESPACED,
  RECORD_WORDS,
  SELF_CLOSING,
  STORED,
} from "../tape/layout.js";
import type { Tape } from "../tape/tape.js";
import { classify, readAttributeValue } from "./char-data.js";
import { beginValue, storeValue } from "./kept-references.js";
import { END_OF_TEXT, type Source } from "./source.js";
import { isBlank, VALUE_STOP } from "./units.js";

/** Up to this many attributes, comparing each with the others is faster than a set. */
const FEW_ATTRIBUTES = 16;

function hasAttribute(tape: Tape, firstRecord: number, id: number): boolean {
  for (let at = firstRecord; at < tape.length; at += RECORD_WORDS) {
    if (tape.words[at] >>> NAME_SHIFT === id) return true;
  }
  return false;
}

function attributeIds(tape: Tape, firstRecord: number): Set<number> {
  const ids = new Set<number>();
  for (let at = firstRecord; at < tape.length; at += RECORD_WORDS) {
    ids.add(tape.words[at] >>> NAME_SHIFT);
  }
  return ids;
}

function unquotedValueEnd(source: Source): number {
  for (let at = source.at; ; at++) {
    const unit = source.peekAt(at);
    if (unit === END_OF_TEXT || unit === GREATER_THAN || isBlank(unit)) return at;
    if (unit === SLASH && source.peekAt(at + 1) === GREATER_THAN) return at;
  }
}

/** Reads what follows an attribute's name, and adds the attribute. False if it never ends. */
function tokenizeAttribute(source: Source, tape: Tape, id: number, nameStart: number): boolean {
  const name = source.names.names[id];
  const head = (id << NAME_SHIFT) | (name.isNamespaced ? NAMESPACED : 0);
  const nameEnd = source.at;
  if (source.peek() !== EQUALS) source.skipBlanks();
  if (source.peek() !== EQUALS) {
    if (source.peek() === END_OF_TEXT) return false;
    source.fault(
      "missing-attribute-value",
      `The attribute ${quote(name.text)} needs "=" and a quoted value`,
    );
    source.at = nameEnd;
    tape.add(head, nameEnd, nameEnd, nameStart);
    return true;
  }
  source.at++;
  source.skipBlanks();

  const delimiter = source.peek();
  const isQuoted = delimiter === DOUBLE_QUOTE || delimiter === APOSTROPHE;
  if (delimiter === END_OF_TEXT) return false;
  if (isQuoted) source.at++;
  else source.fault("unquoted-attribute", `The value of ${quote(name.text)} must be in quotes`);
  const start = source.at;
  const close = isQuoted
    ? source.find(delimiter === APOSTROPHE ? "'" : '"', start)
    : unquotedValueEnd(source);
  const end = close < 0 ? source.text.length : close;

  const flag = classify(source, start, end, VALUE_STOP);
  tape.add(
    head | flag,
    start,
    flag === STORED ? storeValue(tape, readAttributeValue(source, end, beginValue(source))) : end,
    nameStart,
  );
  source.at = isQuoted && close >= 0 ? end + 1 : end;
  return close >= 0;
}

/** XML 1.0 §3.1, rules [40] and [44]. */
export function tokenizeStartTag(source: Source, tape: Tape): boolean {
  const start = source.at++;
  const id = source.readNameId();
  if (id < 0) {
    source.report(source.unexpected("malformed-tag", 'a name after "<" (in text, write "&lt;")'));
    return false;
  }
  const record = tape.length;
  const firstAttribute = record + RECORD_WORDS;
  tape.add(0, 0, 0, 0);
  let head = (id << NAME_SHIFT) | ELEMENT_START;
  let count = 0;
  let manyIds: Set<number> | undefined;

  while (source.peek() !== GREATER_THAN) {
    const hasBlank = source.skipBlanks();
    const unit = source.peek();
    if (unit === GREATER_THAN) break;
    if (unit === SLASH && source.peekAt(source.at + 1) === GREATER_THAN) {
      head |= SELF_CLOSING;
      source.at++;
      break;
    }

    const nameStart = source.at;
    const attributeId = source.readNameId();
    if (attributeId >= 0) {
      const { text, isNamespaced } = source.names.names[attributeId];
      if (!hasBlank)
        source.fault("malformed-tag", `A blank must come before ${quote(text)}`, nameStart);
      if (count >= source.limits.attributes) {
        const reason = `An element has more than ${count} attributes; raise "limits.attributes" to read it`;
        throw source.error("attribute-limit", reason, nameStart);
      }
      if (count >= FEW_ATTRIBUTES) manyIds ??= attributeIds(tape, firstAttribute);
      const isRepeat = manyIds
        ? manyIds.has(attributeId)
        : hasAttribute(tape, firstAttribute, attributeId);
      if (tokenizeAttribute(source, tape, attributeId, nameStart)) {
        if (isRepeat) {
          // The warning is all that is left of the repeat, so it carries the value.
          const repeat = quote(source.text.slice(nameStart, source.at));
          source.fault(
            "duplicate-attribute",
            `The attribute ${quote(text)} is given again, as ${repeat}`,
            nameStart,
          );
          tape.length -= RECORD_WORDS;
          continue;
        }
        if (isNamespaced) head |= NAMESPACED;
        manyIds?.add(attributeId);
        count++;
        continue;
      }
    }

    const error = source.unexpected(
      "malformed-tag",
      attributeId < 0 ? 'an attribute, ">" or "/>"' : "the rest of the attribute",
    );
    const isBeyondRepair = count === 0 || source.peek() === END_OF_TEXT;
    error.losesData ||= !isBeyondRepair && unit !== LESS_THAN;
    source.report(error);
    if (isBeyondRepair) {
      tape.length = record;
      return false;
    }
    // With attributes this is surely a tag: end it before a new one, or else pass the stray char.
    if (unit === LESS_THAN) {
      source.at--;
      break;
    }
    source.at += (source.text.codePointAt(source.at) as number) > 0xffff ? 2 : 1;
  }

  const end = ++source.at;
  tape.write(record, head, start, end, count);
  if (head & SELF_CLOSING)
    tape.add((id << NAME_SHIFT) | ELEMENT_END | MATCHED | SELF_CLOSING, start, end, 0);
  else if (source.frame) source.openInEntities++;
  return true;
}

/** XML 1.0 §3.1, rule [42]. The reader matches it with its start tag. */
export function tokenizeEndTag(source: Source, tape: Tape): boolean {
  const start = source.at;
  source.at += "</".length;
  const id = source.readNameId();
  if (id >= 0) source.skipBlanks();
  if (id < 0 || source.peek() !== GREATER_THAN) {
    source.report(source.unexpected("malformed-tag", id < 0 ? 'a name after "</"' : '">"'));
    return false;
  }
  if (source.frame) {
    if (source.openInEntities > source.frame.openOnEntry) source.openInEntities--;
    else
      source.fault("unbalanced-entity", "An element must begin in the entity where it ends", start);
  }
  tape.add((id << NAME_SHIFT) | ELEMENT_END, start, ++source.at, 0);
  return true;
}
