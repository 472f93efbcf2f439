import { misuse, show } from "../errors.js";
import { type Accessors, Publication } from "../publications/publication.js";
import type { Shape } from "../publications/registry.js";
import { isObject, ObjectType, TAG, toType, Variant } from "./composites.js";
import { checkOptions, type PropOptions, SHAPE_OPTIONS, type ShapeOptions } from "./options.js";
import type { TypeLike } from "./prop-type.js";

/** A type, alone or with options. */
export type Property = TypeLike | (PropOptions<unknown> & { readonly type: TypeLike });

/** Parts the type of a property from its options. */
export function publicationOf(name: string, given: Property, accessors: Accessors): Publication {
  const { type, ...options } = isObject(given) && "type" in given ? given : { type: given };
  return new Publication(name, toType(type), options, accessors);
}

type Plain = Record<string, unknown>;

function accessorsOf(key: string): Accessors {
  // Every object inherits `constructor` and the like, which are no data.
  const isInherited = key in Object.prototype;
  return {
    get: (object) =>
      isInherited && !Object.hasOwn(object, key) ? undefined : (object as Plain)[key],
    set(object, value) {
      (object as Plain)[key] = value;
    },
    hasField: () => true,
  };
}

function toShape(properties: Readonly<Record<string, Property>>, naming: ShapeOptions): Shape {
  if (!isObject(properties) || Array.isArray(properties)) {
    throw misuse("bad-declaration", `t.shape needs an object of types, not ${show(properties)}`);
  }
  checkOptions("t.shape", naming, SHAPE_OPTIONS);
  const publications = Object.entries(properties).map(([key, given]) => {
    if (key === "__proto__" || key === TAG) {
      throw misuse("bad-declaration", `t.shape: the key "${key}" is reserved`);
    }
    return publicationOf(key, given, accessorsOf(key));
  });
  return {
    class: undefined,
    name: naming.name ?? "shape",
    publications,
    indexes: new Map(publications.map(({ name }, index) => [name, index])),
    naming,
    namings: publications.map(() => naming),
  };
}

/** The type of plain objects with the given properties. */
export function shapeType(
  properties: Readonly<Record<string, Property>>,
  naming: ShapeOptions = {},
): ObjectType {
  const type: ObjectType = new ObjectType(
    "shape",
    [new Variant(() => type)],
    toShape(properties, naming),
  );
  return type;
}
