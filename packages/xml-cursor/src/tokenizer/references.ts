import { xmlChars } from "@scan/core";
import { HASH, SEMICOLON } from "../ascii.js";
import { quote } from "../errors.js";
import { builtInValue, referencedCodePoint } from "../tape/values.js";
import { chargeExpansion, enterEntity, skipUnresolved } from "./entities.js";
import type { Source } from "./source.js";
import { skipName } from "./units.js";

const PREDEFINED = /&(?:lt|gt|amp|quot|apos);/y;
const CHARACTER_REFERENCE = /&#(?:\d+|x[\dA-Fa-f]+);/y;

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** Returns the offset past a predefined entity or allowed character reference at `at`, or -1. */
export function builtInReferenceEnd(text: string, at: number): number {
  if (text.charCodeAt(at + 1) !== HASH) return matchEnd(PREDEFINED, text, at);
  const end = matchEnd(CHARACTER_REFERENCE, text, at);
  const point = end < 0 ? 0 : referencedCodePoint(text, at, end - 1);
  return point <= 0x10ffff && xmlChars.has(point) ? end : -1;
}

/** Reads the `&#` reference that is next. XML 1.0 §4.1, rule [66]. */
export function readCharacterReference(source: Source): string {
  const { text, at: start } = source;
  const end = builtInReferenceEnd(text, start);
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
  source.at = forbiddenEnd;
  return reference;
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

/**
 * Reads the reference that is next, in text or in an attribute value. Gives its text, or goes
 * into its entity and gives `""`. Recovery keeps a faulty reference as it was written.
 */
export function readReference(source: Source, inAttribute: boolean): string {
  const { text, at: start, dtd } = source;
  source.requireTurn();
  if (text.charCodeAt(start + 1) === HASH) return readCharacterReference(source);
  const name = readReferenceName(source);
  if (name === undefined) return "&";
  if (matchEnd(PREDEFINED, text, start) >= 0) return builtInValue(text, start, source.at - 1);

  const written = text.slice(start, source.at);
  const entity = dtd?.generalEntities.get(name);
  // XML 1.0 §4.1, "Entity Declared": a standalone document may not rely on outside declarations.
  const mustBeInternal = source.isStandalone && !(dtd?.isBeingRead && source.frame);
  if (entity && !(mustBeInternal && entity.isDeclaredOutside)) {
    if (entity.notationName !== null || (inAttribute && entity.value === null)) {
      const kind = entity.notationName === null ? "external" : "unparsed";
      const place = inAttribute ? "an attribute value" : "text";
      source.fault(
        "forbidden-entity",
        `The ${kind} entity ${quote(written)} cannot be used in ${place}`,
        start,
      );
      return written;
    }
    if (entity.plainText !== undefined) return charged(source, entity.plainText, start);
    return enterEntity(source, entity, start, !inAttribute) === "failed" ? written : "";
  }

  const extra = extraEntity(source, name);
  if (extra !== undefined) return charged(source, extra, start);
  if (dtd?.hasOutsideDeclarations && !mustBeInternal) {
    return skipUnresolved(source, start, "is not declared in the DTD as far as it was read")
      ? ""
      : written;
  }
  const reason = entity
    ? `A standalone document cannot use ${quote(written)}, which is declared outside it`
    : `The entity ${quote(written)} is not declared; declare it in the DTD or in the "entities" option`;
  source.fault("undefined-entity", reason, start);
  return written;
}
