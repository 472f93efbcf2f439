import { type Fail, show } from "../errors.js";
import type { Value } from "../options.js";

/** The text of a value. */
export function spell(value: Value, fail: Fail): string {
  const type = typeof value;
  if (type === "string" || type === "number" || type === "bigint" || type === "boolean") {
    return String(value);
  }
  return fail("bad-type", `Expected a string, number or boolean, not ${show(value)}`);
}
