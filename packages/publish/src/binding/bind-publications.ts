import { adopt, release } from "../publications/ownership.js";
import type { Publication } from "../publications/publication.js";
import { subjectOf } from "../publications/publisher.js";
import { findShapeOf, shapeOf } from "../publications/registry.js";
import { classOf, innermost, isObject } from "../types/composites.js";
import { ScalarType } from "../types/scalars.js";
import { copyValue, mapItems } from "../types/values.js";

interface Assignment {
  readonly target: object;
  readonly publication: Publication;
  readonly value: unknown;
}

/** The object of a shape has no class to say what its properties are, so it is shared. */
function isPlain(object: object): boolean {
  return findShapeOf(object) === undefined && (classOf(object) ?? Object) === Object;
}

/** Reads everything first and writes afterwards, since `from` and `to` may share objects. */
class Binding {
  /** For each source object, its target. It grows while it is walked. */
  readonly #counterparts = new Map<object, object>();
  readonly #targets = new Set<object>();

  constructor(readonly isRecursive: boolean) {}

  run(from: object, to: object): void {
    this.#pair(from, to);
    const batches: Assignment[][] = [];
    for (const [source, target] of this.#counterparts) {
      if (source !== target) batches.push([...this.#collect(source, target)]);
    }
    // Inner objects first, so that a setter is given one that is complete.
    for (const assignment of batches.reverse().flat()) this.#assign(assignment);
  }

  #pair(source: object, target: object): void {
    this.#counterparts.set(source, target);
    this.#targets.add(target);
  }

  *#collect(source: object, target: object): Generator<Assignment> {
    const { publications, indexes } = shapeOf(target);
    for (const { name, type, get, owns } of shapeOf(source).publications) {
      const publication = publications[indexes.get(name) ?? -1];
      if (get === undefined || !publication?.type.equals(type)) continue;
      const value = get(source);
      if (owns && this.isRecursive) this.#pairOwned(value, publication.get?.(target));
      yield { target, publication, value };
    }
  }

  /** Finds a target for each object in `value`: the one in its place in `held`, or a new one. */
  #pairOwned(value: unknown, held: unknown): void {
    if (Array.isArray(value)) {
      const heldItems = Array.isArray(held) ? held : [];
      for (const [index, item] of value.entries()) this.#pairOwned(item, heldItems[index]);
    } else if (isObject(value) && !this.#counterparts.has(value) && !isPlain(value)) {
      const Class = shapeOf(value).class as new () => object;
      const isReusable =
        isObject(held) && held !== value && classOf(held) === Class && !this.#targets.has(held);
      this.#pair(value, isReusable ? held : new Class());
    }
  }

  #assign({ target, publication, value }: Assignment): void {
    const { type, get, set, owns } = publication;
    if (set === undefined) return;
    const item = innermost(type);
    const counterpartOf = (object: unknown): unknown => {
      const counterpart = this.#counterparts.get(object as object);
      return item.accepts(counterpart) ? counterpart : object;
    };
    const isShallow = item instanceof ScalarType || !this.isRecursive;
    const copy = isShallow ? copyValue(type, value) : mapItems(type, value, counterpartOf);
    const replaced = owns ? get?.(target) : undefined;
    set(target, copy);
    if (!owns) return;
    release(target, replaced);
    if (this.isRecursive) adopt(target, copy);
  }
}

/**
 * Copies, once, each readable property of `from` to the writable one of `to` that has the same
 * name and type. Owned objects are shared, unless `recursive`: then each is copied into the object
 * that `to` has in its place, or into a new one, and references among them lead to the copies.
 */
export function bindPublications(from: object, to: object, recursive = false): void {
  new Binding(recursive).run(subjectOf(from), subjectOf(to));
}
