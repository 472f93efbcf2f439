import { misuse, show } from "../errors.js";
import { isObject } from "../types/composites.js";
import type { KnownOptions, ValueOf } from "../types/inference.js";
import type { ShapeOptions } from "../types/options.js";
import type { Class, Fits } from "../types/prop-type.js";
import { type Property, publicationOf } from "../types/shape.js";
import { hide } from "./decorators.js";
import { type Accessors, type Publication, publishedName } from "./publication.js";
import { declaredTwice, declareNaming, nextOrder, openDeclarations } from "./registry.js";

/** A type, a type with options, or `hide`. */
export type Definition = Property | typeof hide;

/** Holds each definition to the member of its name, and to the options that exist. */
type Checked<Instance, Definitions> = {
  readonly [Key in keyof Definitions]: Definitions[Key] extends typeof hide
    ? unknown
    : Key extends keyof Instance
      ? Fits<ValueOf<Definitions[Key]>, Instance[Key]> & KnownOptions<Definitions[Key]>
      : never;
};

function accessorsOf(target: Class, key: string): Accessors {
  const get = (object: object): unknown => (object as Record<string, unknown>)[key];
  const set = (object: object, value: unknown): void => {
    (object as Record<string, unknown>)[key] = value;
  };
  for (let level = target.prototype; level !== null; level = Object.getPrototypeOf(level)) {
    const member = Object.getOwnPropertyDescriptor(level, key);
    if (member === undefined) continue;
    if ("value" in member) break;
    return { get: member.get && get, set: member.set && set };
  }
  return { get, set, hasField: () => true };
}

function toPublication(target: Class, key: string, given: Definition): Publication | undefined {
  if (given === hide) return undefined;
  return publicationOf(publishedName(key), given as Property, accessorsOf(target, key));
}

/**
 * Publishes members of a class without decorators, in the order given, and returns the class.
 * A getter without a setter is read-only, and `hide` in place of a type withdraws a name.
 * `naming` gives the names of the class in XML, as for `t.shape`.
 */
export function definePublications<
  C extends Class,
  Definitions extends Readonly<Record<string, Definition>>,
>(
  target: C,
  definitions: Definitions & NoInfer<Checked<InstanceType<C>, Definitions>>,
  naming?: ShapeOptions,
): C {
  if (typeof target !== "function" || !isObject(target.prototype)) {
    throw misuse("bad-declaration", `Expected a class, not ${show(target)}`);
  }
  const added = Object.entries<Definition>(definitions).map(([key, given]) => ({
    name: publishedName(key),
    publication: toPublication(target, key, given),
    order: nextOrder(),
  }));
  const declarations = openDeclarations(target);
  const names = new Set<string>();
  for (const { name } of [...declarations, ...added]) {
    if (names.has(name)) throw declaredTwice(name);
    names.add(name);
  }
  if (naming !== undefined) declareNaming(target, naming);
  declarations.push(...added);
  return target;
}
