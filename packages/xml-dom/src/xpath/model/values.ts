// XPath's four types and the conversions between them (XPath 1.0 §4.2 to §4.4).
import { isNode } from "../../nodes/kinds.js";
import type { Node } from "../../nodes/node.js";
import type { ValueType } from "../syntax/signatures.js";
import { representativeOf, stringValueOf } from "./nodes.js";
import { inDocumentOrder } from "./order.js";

/** In document order and without repeats. Node-sets are shared, so they are never changed. */
export type NodeSet = readonly Node[];

export type Value = NodeSet | string | number | boolean;

export function typeOfValue(value: Value): ValueType {
  return typeof value === "object" ? "nodes" : (typeof value as ValueType);
}

export function toBoolean(value: Value): boolean {
  return typeof value === "object" ? value.length > 0 : Boolean(value);
}

export function toNumber(value: Value): number {
  if (typeof value === "number" || typeof value === "boolean") return Number(value);
  return parseNumber(toText(value));
}

export function toText(value: Value): string {
  if (typeof value === "object") return value.length === 0 ? "" : stringValueOf(value[0]);
  return typeof value === "number" ? formatNumber(value) : String(value);
}

/** Unlike JavaScript, XPath has no exponents, no `+` and no other bases, and `""` is not 0. */
const NUMBER = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/;

export function parseNumber(text: string): number {
  return NUMBER.test(text) ? Number(text) : Number.NaN;
}

/** JavaScript's shortest digits, with any exponent written out. */
function formatNumber(value: number): string {
  const text = String(value);
  if (!text.includes("e")) return text;
  const [mantissa, power] = String(Math.abs(value)).split("e");
  const digits = mantissa.replace(".", "");
  const exponent = Number(power);
  const plain =
    exponent < 0 ? `0.${"0".repeat(-exponent - 1)}${digits}` : digits.padEnd(exponent + 1, "0");
  return value < 0 ? `-${plain}` : plain;
}

/** Takes in a user's variable, or the result of a user's function. */
export function adoptValue(value: unknown, subject: string): Value {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") {
    return value;
  }
  if (isNode(value)) return [representativeOf(value)];
  if (typeof value === "object" && value !== null && Symbol.iterator in value) {
    const items = [...(value as Iterable<unknown>)];
    if (items.every(isNode)) return inDocumentOrder(items.map(representativeOf));
  }
  throw new TypeError(
    `${subject} must be a string, a number, a boolean, a node or a list of nodes`,
  );
}
