import { xml11Chars, xmlChars } from "@scan/core";
import { HASH, SEMICOLON } from "../ascii.js";
import type { Entity } from "../dtd/dtd.js";
import { xhtmlEntity } from "../dtd/xhtml.js";
import { quote } from "../errors.js";
import { builtInValue, referencedCodePoint } from "../tape/values.js";
import type { TextBuilder } from "../text-builder.js";
import { chargeExpansion, enterEntity, passUnresolved } from "./entities.js";
import { PartsBuilder } from "./kept-references.js";
import type { Source } from "./source.js";
import { skipName } from "./units.js";

const PREDEFINED = /&(?:lt|gt|amp|quot|apos);/y;
const CHARACTER_REFERENCE = /&#(?:\d+|x[\dA-Fa-f]+);/y;

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** Returns the offset past a predefined entity or allowed character reference at `at`, or -1. */
export function builtInReferenceEnd(text: string, at: number, versionStop: number): number {
  if (text.charCodeAt(at + 1) !== HASH) return matchEnd(PREDEFINED, text, at);
  const end = matchEnd(CHARACTER_REFERENCE, text, at);
  const point = end < 0 ? 0 : referencedCodePoint(text, at, end - 1);
  return point <= 0x10ffff && (versionStop ? xml11Chars : xmlChars).has(point) ? end : -1;
}

/** Reads the `&#` reference that is next. XML 1.0 §4.1, rule [66]. */
export function readCharacterReference(source: Source): string {
  const { text, at: start } = source;
  const end = builtInReferenceEnd(text, start, source.versionStop);
  if (end >= 0) {
    source.at = end;
    return builtInValue(text, start, end - 1);
  }
  const forbiddenEnd = matchEnd(CHARACTER_REFERENCE, text, start);
  if (forbiddenEnd < 0) {
    source.fault("malformed-reference", 'A character reference must look like "&#65;" or "&#x41;"');
    source.at++;
    return "&";
  }
  const reference = text.slice(start, forbiddenEnd);
  source.fault(
    "invalid-character-reference",
    `${quote(reference)} names a character that XML does not allow`,
  );
  // Some writers spell a char beyond U+FFFF as the two halves that UTF-16 has for it.
  const pairEnd = matchEnd(CHARACTER_REFERENCE, text, forbiddenEnd);
  const high = referencedCodePoint(text, start, forbiddenEnd - 1);
  const low = pairEnd < 0 ? 0 : referencedCodePoint(text, forbiddenEnd, pairEnd - 1);
  const isPair = high >= 0xd800 && high < 0xdc00 && low >= 0xdc00 && low < 0xe000;
  source.at = isPair ? pairEnd : forbiddenEnd;
  return isPair ? String.fromCharCode(high, low) : reference;
}

/** Reads `&name;` or `%name;` and gives the name; if it is malformed, passes only the first char. */
export function readReferenceName(source: Source): string | undefined {
  const { text, at: start } = source;
  const end = skipName(text, start + 1);
  if (end > start + 1 && text.charCodeAt(end) === SEMICOLON) {
    source.at = end + 1;
    return text.slice(start + 1, end);
  }
  const escaped = text[start] === "&" ? "&amp;" : "&#37;";
  const reason = `"${text[start]}" must start a reference that ends in ";"; write "${escaped}" for the character itself`;
  source.fault("malformed-reference", reason);
  source.at++;
  return undefined;
}

function charged(source: Source, text: string, referenceStart: number): string {
  chargeExpansion(source, text.length, referenceStart);
  return text;
}

function extraEntity(source: Source, name: string): string | undefined {
  const { entities } = source.options;
  if (entities instanceof Map) return entities.get(name);
  return entities && Object.hasOwn(entities, name)
    ? (entities as Record<string, string>)[name]
    : undefined;
}

/** Gives a declared entity's text, or goes into it and gives `""`; `undefined` after a fault. */
function expand(
  source: Source,
  entity: Entity,
  start: number,
  inAttribute: boolean,
): string | undefined {
  if (entity.plainText !== undefined) return charged(source, entity.plainText, start);
  if (entity.notationName === null && !(inAttribute && entity.value === null)) {
    return enterEntity(source, entity, start, !inAttribute);
  }
  const kind = entity.notationName === null ? "external" : "unparsed";
  const place = inAttribute ? "an attribute value" : "text";
  const reason = `The ${kind} entity ${quote(`&${entity.name};`)} cannot be used in ${place}`;
  source.fault("forbidden-entity", reason, start);
  return undefined;
}

/**
 * Reads the reference that is next, in text or in an attribute value. Adds its text to `value`, or
 * goes into its entity. Recovery keeps a faulty reference as it was written.
 */
export function readReference(source: Source, value: TextBuilder, inAttribute: boolean): void {
  const { text, at: start } = source;
  source.requireTurn();
  if (text.charCodeAt(start + 1) === HASH) value.add(readCharacterReference(source));
  else {
    const name = readReferenceName(source);
    if (name === undefined) value.add("&");
    else if (matchEnd(PREDEFINED, text, start) < 0)
      addEntity(source, value, name, start, inAttribute);
    else value.add(builtInValue(text, start, source.at - 1));
  }
}

/** Recovery is given HTML's entities as a guess, which a DTD that was not read may contradict. */
function warnOfStandIn(source: Source, written: string, start: number): void {
  if (!source.options.processBadDocument || !source.faults.isNew()) return;
  const reason = `The entity ${quote(written)} is taken from the "entities" option, as the DTD was not read`;
  source.policy.warn(source.error("unresolved-entity", reason, start));
}

function addEntity(
  source: Source,
  value: TextBuilder,
  name: string,
  start: number,
  inAttribute: boolean,
): void {
  const { dtd, frame } = source;
  const written = `&${name};`;
  const entity = dtd?.generalEntities.get(name);
  // XML 1.0 §4.1, "Entity Declared": a standalone document may not rely on outside declarations.
  const mustBeInternal = source.isStandalone && !(dtd?.isBeingRead && frame);
  const isDeclared = entity !== undefined && !(mustBeInternal && entity.isDeclaredOutside);
  const mayBeDeclared = dtd?.hasOutsideDeclarations && !mustBeInternal;
  const isXhtml = mayBeDeclared && dtd.hasXhtmlEntities;
  const extra = isDeclared
    ? undefined
    : (extraEntity(source, name) ?? (isXhtml ? xhtmlEntity(name) : undefined));
  const isKept = value instanceof PartsBuilder && !frame && (isDeclared || mayBeDeclared);

  let text: string | undefined;
  if (isDeclared) text = expand(source, entity, start, inAttribute);
  else if (extra !== undefined) {
    text = charged(source, extra, start);
    const staysReference = source.options.keepReferences && (frame !== undefined || mayBeDeclared);
    const mayDiffer = entity !== undefined || dtd?.declarations.isComplete === false;
    if (mayDiffer && !isXhtml && !staysReference) warnOfStandIn(source, written, start);
  } else if (mayBeDeclared) {
    text = passUnresolved(source, start, "is not declared in the DTD as far as it was read", true);
  } else {
    const reason = entity
      ? `A standalone document cannot use ${quote(written)}, which is declared outside it`
      : `The entity ${quote(written)} is not declared; declare it in the DTD or in the "entities" option`;
    source.fault("undefined-entity", reason, start);
  }

  const isUnresolved = isDeclared ? entity.loaded === null : extra === undefined;
  const isDropped = isUnresolved && source.options.unresolvedEntities === "skip";
  if (isKept && text !== undefined && !isDropped) value.addReference(name, text);
  else value.add(text ?? written);
}
