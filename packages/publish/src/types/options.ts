import { misuse, show } from "../errors.js";
import type { Naming } from "./prop-type.js";

/** How a property is stored. JSON heeds only `formerNames`, `default` and `nil`. */
export interface PropOptions<T = never> extends Naming {
  /**
   * Where XML holds the value: in a child `"element"` (the default), in an `"attribute"`, in the
   * `"text"` between the children, or in the whole `"content"`, children included.
   */
  readonly as?: "element" | "attribute" | "text" | "content";
  /** The elements around the property's own, such as `"tags"` or `"Tp/CdOrPrtry"`. */
  readonly wrapper?: string;
  /** Lets the value be `null`, which is stored as `xsi:nil`. */
  readonly nil?: boolean;
  /** The value to read where the data has none. */
  readonly default?: T | Readonly<T>;
  /** `"absent"` reads an empty element or attribute as if it were not there. */
  readonly empty?: "absent";
}

/** A namespace, and the prefix to write it with. */
export interface NamespaceOptions {
  /** The namespace's URI, or `null` for none. */
  readonly namespace?: string | null;
  /** Only a wish for writing. */
  readonly prefix?: string;
}

/** The names of a shape or a class in XML. Its namespace is also that of its properties' elements. */
export interface ShapeOptions extends NamespaceOptions {
  /** The name of its element when that is the root. Reading refuses any other. */
  readonly name?: string;
  /** The namespace of its properties' elements, where that is not the root's. */
  readonly elements?: NamespaceOptions;
  /** The namespaces of the prefixes in its names and wrappers. */
  readonly prefixes?: Readonly<Record<string, string>>;
}

/** Options of `t.oneOf`. */
export interface OneOfOptions<Key extends string = string> {
  /** What tells the choices apart in XML: the element's `"name"` (the default) or its `"xsi:type"`. */
  readonly by?: "name" | "xsi:type";
  /** The choice of an element without `xsi:type`. */
  readonly default?: Key;
}

/** Options of `t.map`. */
export interface MapOptions {
  /** The attribute that holds each element's key. Without it, the key is the element's name. */
  readonly key?: string;
}

type Tests = Readonly<Record<string, (value: unknown) => boolean>>;

const isString = (value: unknown): boolean => typeof value === "string";

const isNamespace = (value: unknown): boolean => value === null || isString(value);
const isNames = (value: unknown): boolean => Array.isArray(value) && value.every(isString);
const isRecord = (value: unknown): value is object => typeof value === "object" && value !== null;

export const NAMING_OPTIONS: Tests = {
  name: isString,
  namespace: isNamespace,
  formerNames: isNames,
};

export const PROPERTY_OPTIONS: Tests = {
  name: isString,
  namespace: isNamespace,
  formerNames: isNames,
  as: (value) => ["element", "attribute", "text", "content"].includes(value as string),
  wrapper: isString,
  nil: (value) => typeof value === "boolean",
  default: () => true,
  empty: (value) => value === "absent",
};

export const SHAPE_OPTIONS: Tests = {
  name: isString,
  namespace: isNamespace,
  prefix: isString,
  elements(value) {
    if (!isRecord(value)) return false;
    checkOptions("elements", value, { namespace: isNamespace, prefix: isString });
    return true;
  },
  prefixes: (value) => isRecord(value) && Object.values(value).every(isString),
};

export const ONE_OF_OPTIONS: Tests = {
  by: (value) => value === "name" || value === "xsi:type",
  default: isString,
};

export const MAP_OPTIONS: Tests = { key: isString };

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
