import { innermost, type ReferenceType, type Type } from "../types/composites.js";
import { parseScalar, Refusal, type ScalarType } from "../types/scalars.js";
import { isBlank, splitAtBlanks } from "../types/spellings.js";
import { mapItems } from "../types/values.js";
import type { TextRule } from "./plan.js";

/** Whether `text` spells nothing. For some types, blanks alone are a value. */
export function isEmptyText({ kind }: ScalarType | ReferenceType, text: string): boolean {
  const keepsBlanks = kind === "string" || kind === "enum" || kind === "custom" || kind === "xml";
  return keepsBlanks ? text === "" : isBlank(text);
}

/** Whether an attribute or an object's own text stands for no value. */
export function isAbsentText({ emptyIsAbsent, isList, item }: TextRule, text: string): boolean {
  return emptyIsAbsent && (isList ? isBlank(text) : isEmptyText(item, text));
}

/** How the value that `text` spells would be written, or `undefined` if it spells none. */
export function respell(type: ScalarType | ReferenceType, text: string): string | undefined {
  if (type.kind === "reference") return undefined;
  const value = parseScalar(type, text);
  try {
    return value instanceof Refusal ? undefined : type.print(value);
  } catch {
    // A custom type may serve for reading only, and then no other spelling can stand in.
    return undefined;
  }
}

/** The texts of a default, which is a scalar or holds only scalars. */
export function spellDefault(type: Type, value: unknown): unknown {
  return mapItems(type, value, (item) => (innermost(type) as ScalarType).print(item));
}

/** As `respell`, for an attribute or an object's own text, which may also be missing or a list. */
export function respellText(rule: TextRule, text: string | undefined): string | undefined {
  const { type, options } = rule.publication;
  if (text !== undefined && !isAbsentText(rule, text)) {
    if (!rule.isList) return respell(rule.item, text);
    return splitAtBlanks(text)
      .map((item) => respell(rule.item, item))
      .join(" ");
  }
  const absent = spellDefault(type, options.default) ?? (type.kind === "array" ? [] : undefined);
  return Array.isArray(absent) ? absent.join(" ") : (absent as string | undefined);
}
