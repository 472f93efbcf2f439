/** What a value is written as. An object's keys are written, and each item of a list. */
export type Form = "text" | "object" | "list" | "asyncList" | "none";

function hasMethod(value: object, name: string | symbol): boolean {
  return typeof (value as Record<string | symbol, unknown>)[name] === "function";
}

/** The form of anything that is not a plain object or an array. */
function formOfInstance(value: object): Form {
  if (hasMethod(value, "toJSON") && textOf(value) !== undefined) return "text";
  if (ArrayBuffer.isView(value) || value instanceof Map || value instanceof String) return "none";
  if (hasMethod(value, Symbol.iterator)) return "list";
  if (hasMethod(value, Symbol.asyncIterator)) return "asyncList";
  // A promise, a RegExp and their like have no keys, and would come out as an empty element.
  return /^\[object (?:Object|Module)]$/.test(Object.prototype.toString.call(value))
    ? "object"
    : "none";
}

export function formOf(value: unknown): Form {
  if (typeof value !== "object") {
    return typeof value === "function" || typeof value === "symbol" ? "none" : "text";
  }
  if (value === null) return "text";
  if (Array.isArray(value)) return "list";
  const isPlain = value.constructor === Object && !(Symbol.iterator in value);
  return isPlain && !(Symbol.asyncIterator in value) ? "object" : formOfInstance(value);
}

/** The text of a value, if it has one. Numbers and dates are spelled as XML Schema has them. */
export function textOf(value: unknown): string | undefined {
  switch (typeof value) {
    case "string":
      return value;
    case "number":
      return Math.abs(value) === Infinity ? `${value < 0 ? "-" : ""}INF` : String(value);
    case "boolean":
    case "bigint":
      return String(value);
    case "object": {
      if (value === null) return "";
      const json = hasMethod(value, "toJSON") ? (value as Date).toJSON() : undefined;
      return typeof json === "string" ? json : undefined;
    }
    default:
      return undefined;
  }
}
