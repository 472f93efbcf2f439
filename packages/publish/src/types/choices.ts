import { misuse, show } from "../errors.js";
import { ArrayType, isObject, MapType, ObjectType, toType, Variant } from "./composites.js";
import { checkOptions, NAMING_OPTIONS, ONE_OF_OPTIONS, type OneOfOptions } from "./options.js";
import type { Class, Naming, ShapeType, TypeLike } from "./prop-type.js";
import { stringType, xmlType } from "./scalars.js";
import { shapeType } from "./shape.js";

/** A class in `t.oneOf`, alone or with its naming in XML. */
export type Choice<T extends object = object> =
  (() => Class<T>) | (Naming & { readonly class: () => Class<T> });

/** A class, a shape or another type in `t.oneOf` and `t.mixed`, alone or with its naming in XML. */
type AnyChoice =
  | Choice
  | TypeLike
  | (() => ShapeType)
  | (Naming & { readonly type: TypeLike | (() => ShapeType) });

/** The choices of `t.oneOf` and `t.mixed`, by their keys. */
export type Choices = Readonly<Record<string, AnyChoice>>;

/** The key of the items of `t.mixed` that hold markup which no choice takes. */
const MARKUP_KEY = "#xml";

/** A value that is no object needs one around it, to say which choice it is. */
function toShape(given: TypeLike): ObjectType {
  const type = toType(given);
  if (type instanceof ObjectType && type.kind === "shape") return type;
  if (type instanceof ObjectType) {
    const problem = `A choice cannot be t.${type.kind}; give a shape, or () => Class`;
    throw misuse("bad-declaration", problem);
  }
  const isContent = type === stringType || type instanceof MapType || type.kind === "mixed";
  return shapeType({ value: { type, as: isContent ? "content" : "text" } });
}

function toVariant(key: string, choice: AnyChoice): Variant {
  const isNamed = isObject(choice) && ("class" in choice || "type" in choice);
  const {
    class: find,
    type = find,
    ...naming
  } = (isNamed ? choice : { type: choice }) as Naming & {
    class?: () => Class;
    type?: TypeLike | (() => ShapeType);
  };
  checkOptions(`The choice "${key}"`, naming, NAMING_OPTIONS);
  if (typeof type === "function" || find !== undefined) {
    return new Variant(type as () => unknown, key, naming);
  }
  const shape = toShape(type as TypeLike);
  return new Variant(() => shape, key, naming);
}

function toVariants(choices: Choices): Variant[] {
  return Object.entries(choices).map(([key, choice]) => toVariant(key, choice));
}

export function oneOfType(choices: Choices, options: OneOfOptions = {}): ObjectType {
  checkOptions("t.oneOf", options, ONE_OF_OPTIONS);
  const type = new ObjectType("oneOf", toVariants(choices));
  if (type.variants.length === 0)
    throw misuse("bad-declaration", "t.oneOf needs at least one class");
  type.isByXsiType = options.by === "xsi:type";
  if (options.default === undefined) return type;
  type.untyped = type.variants.find(({ key }) => key === options.default);
  if (type.untyped === undefined || !type.isByXsiType) {
    const problem = `the default ${show(options.default)} has to be a key, with by: "xsi:type"`;
    throw misuse("bad-declaration", `t.oneOf: ${problem}`);
  }
  return type;
}

export function mixedType(choices: Choices = {}): ArrayType {
  const markup = toVariant(MARKUP_KEY, xmlType);
  const item = new ObjectType("oneOf", [...toVariants(choices), markup]);
  item.markup = markup;
  return new ArrayType(item, "mixed");
}
