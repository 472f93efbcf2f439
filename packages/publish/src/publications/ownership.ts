import { isObject } from "../types/composites.js";
import { declaratorOf, setDeclarator } from "./declarators.js";

/** Visits the objects in the value of an owning property, through any lists. */
function eachObject(value: unknown, visit: (object: object) => void): void {
  if (Array.isArray(value)) for (const item of value) eachObject(item, visit);
  else if (isObject(value)) visit(value);
}

/** Makes `owner` the declarator of those objects in `value` that have none. */
export function adopt(owner: object, value: unknown): void {
  eachObject(value, (object) => {
    if (object !== owner && declaratorOf(object) === null) setDeclarator(object, owner);
  });
}

/** Makes `owner` the declarator of the objects in `value`, whoever had them. */
export function take(owner: object, value: unknown): void {
  eachObject(value, (object) => {
    if (object !== owner) setDeclarator(object, owner);
  });
}

/** Makes roots of those objects in `value` whose declarator is `owner`. */
export function release(owner: object, value: unknown): void {
  eachObject(value, (object) => {
    if (declaratorOf(object) === owner) setDeclarator(object, null);
  });
}
