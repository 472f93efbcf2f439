import { isObject } from "../types/composites.js";

/** The declarator of each owned object. An entry of `undefined` was set so by the user. */
export const declarators = new WeakMap<object, object | undefined>();

/** Visits the objects in the value of an owning property, through any lists. */
function eachObject(value: unknown, visit: (object: object) => void): void {
  if (Array.isArray(value)) for (const item of value) eachObject(item, visit);
  else if (isObject(value)) visit(value);
}

/** Makes `owner` the declarator of those objects in `value` that have none. */
export function adopt(owner: object, value: unknown): void {
  eachObject(value, (object) => {
    if (object !== owner && !declarators.has(object)) declarators.set(object, owner);
  });
}

/** Makes `owner` the declarator of the objects in `value`, whoever had them. */
export function take(owner: object, value: unknown): void {
  eachObject(value, (object) => {
    if (object !== owner) declarators.set(object, owner);
  });
}

/** Makes roots of those objects in `value` whose declarator is `owner`. */
export function release(owner: object, value: unknown): void {
  eachObject(value, (object) => {
    if (declarators.get(object) === owner) declarators.delete(object);
  });
}
