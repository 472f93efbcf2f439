import { misuse, show } from "../errors.js";
import { type Shape, shapeOf, shapeOfClass, shapeOfTarget } from "../publications/registry.js";
import { ObjectType, Variant } from "../types/composites.js";
import type { PropType } from "../types/prop-type.js";
import { ScalarType } from "../types/scalars.js";

/** What a document or a record is read as: a class, a shape, or `t.oneOf`. */
export type RootType<T extends object> = (new () => T) | PropType<T>;

/** The type of the instances of one class. */
export function classType(shape: Shape): ObjectType {
  return new ObjectType("object", [new Variant(() => shape.class)]);
}

function toObjectType(given: RootType<object>): ObjectType {
  if (given instanceof ObjectType) return given;
  if (typeof given === "function") return classType(shapeOfClass(given));
  const found = given instanceof ScalarType ? `the type ${given.name}` : show(given);
  throw misuse("not-published", `Expected a shape, a class or t.oneOf as the type, not ${found}`);
}

/** The type to read a root by: that of the object to fill, which may be of a subclass. */
export function rootType(given: RootType<object>, into?: object): ObjectType {
  const type = toObjectType(given);
  if (into === undefined) return type;
  if (type.kind === "oneOf") throw misuse("wrong-type", "t.oneOf cannot fill an existing object");
  if (!type.accepts(into)) {
    throw misuse("wrong-type", `Expected ${type.expected} to fill, not ${show(into)}`);
  }
  return shapeOfTarget(type.variants[0]).class === undefined ? type : classType(shapeOf(into));
}
