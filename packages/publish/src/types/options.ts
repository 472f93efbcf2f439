import { misuse, show } from "../errors.js";
import type { Naming } from "./prop-type.js";

/** How a property is stored. JSON heeds only `formerNames`. */
export interface PropOptions extends Naming {
  /** Where XML holds the value. `"element"` by default. */
  readonly as?: "element" | "attribute" | "text";
  /** The name of an element around the property's own, such as `tags` around each `tag`. */
  readonly wrapper?: string;
}

type Tests = Readonly<Record<string, (value: unknown) => boolean>>;

const isString = (value: unknown): boolean => typeof value === "string";

export const NAMING_OPTIONS: Tests = {
  name: isString,
  namespace: (value) => value === null || isString(value),
  formerNames: (value) => Array.isArray(value) && value.every(isString),
};

export const PROPERTY_OPTIONS: Tests = {
  ...NAMING_OPTIONS,
  as: (value) => value === "element" || value === "attribute" || value === "text",
  wrapper: isString,
};

/** A misspelt option would quietly change what is stored, so it is refused. */
export function checkOptions(subject: string, options: object, tests: Tests): void {
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(tests, key)) {
      const known = Object.keys(tests).join(", ");
      throw misuse("bad-declaration", `${subject}: unknown option "${key}"; use ${known}`);
    }
    if (value !== undefined && !tests[key](value)) {
      throw misuse("bad-declaration", `${subject}: the option "${key}" cannot be ${show(value)}`);
    }
  }
}
