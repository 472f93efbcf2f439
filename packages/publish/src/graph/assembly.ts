import type { Position } from "@scan/core";
import { causedBy, type Fault, show } from "../errors.js";
import { setDeclarator } from "../publications/declarators.js";
import { release } from "../publications/ownership.js";
import type { Publication } from "../publications/publication.js";
import type { Shape } from "../publications/registry.js";
import {
  ArrayType,
  MapType,
  type ObjectType,
  OptionalType,
  type ReferenceType,
  TAG,
  type Type,
} from "../types/composites.js";
import { copyValue, mapItems } from "../types/values.js";
import type { Place } from "./place.js";
import { fillPlain } from "./plain-objects.js";

/** Options of `fromXml` and `fromJSON`. */
export interface ReadOptions<T> {
  /** Refuse data that no property takes, instead of skipping it. */
  readonly strict?: boolean;
  /** Fill this object instead of a new one. If the read fails, it is left as it was. */
  readonly into?: T;
}

/** A place in XML, or an offset from which its reader can work one out. JSON has none. */
export type Bookmark = Position | number;

/** Throws the error of the format that is being read. */
export type Fail = (fault: Fault, place: Place | undefined, bookmark?: Bookmark) => never;

/** An object whose values are still being collected. */
export class Draft {
  /** One for each publication; `undefined` until the data gives it. */
  readonly values: unknown[];
  hasLinks = false;

  constructor(
    readonly object: object,
    readonly shape: Shape,
    readonly place: Place | undefined,
    readonly bookmark: Bookmark | undefined,
  ) {
    this.values = new Array(shape.publications.length);
  }
}

/** Stands in a draft for the object with an id, which may not have been read yet. */
export class Link {
  constructor(
    readonly id: string,
    readonly type: ObjectType | ReferenceType,
    readonly place: Place | undefined,
    readonly bookmark?: Bookmark,
  ) {}
}

interface Assignment {
  readonly draft: Draft;
  readonly publication: Publication;
  value: unknown;
}

function holdsLink(type: Type, value: unknown): boolean {
  let isFound = false;
  mapItems(type, value, (item) => {
    isFound ||= item instanceof Link;
  });
  return isFound;
}

/** Builds an object graph from values that a reader of any format has found. */
export class Assembly {
  readonly #fail: Fail;
  readonly #into: object | undefined;
  #ids: Map<string, object> | undefined;
  /** Assignments that hold links, and all those to `into`, wait until the data has been read. */
  readonly #waiting: Assignment[] = [];

  constructor(fail: Fail, into?: object) {
    this.#fail = fail;
    this.#into = into;
  }

  /** Starts an object. The one without an `owner` is the root. `key` names its choice, if any. */
  open(
    shape: Shape,
    key: string | undefined,
    owner?: Draft,
    place?: Place,
    bookmark?: Bookmark,
  ): Draft {
    if (owner === undefined && this.#into) return new Draft(this.#into, shape, place, bookmark);
    const Class = shape.class as (new () => object) | undefined;
    if (Class === undefined) {
      return new Draft(key === undefined ? {} : { [TAG]: key }, shape, place, bookmark);
    }
    const object = new Class();
    if (owner !== undefined) setDeclarator(object, owner.object);
    return new Draft(object, shape, place, bookmark);
  }

  identify(id: string, { object, place }: Draft): void {
    this.#ids ??= new Map();
    if (this.#ids.has(id)) {
      const problem = `another object has the id ${show(id)} too`;
      this.#fail({ code: "duplicate-id", problem, value: id }, place);
    }
    this.#ids.set(id, object);
  }

  /** Gives a property that the data left out its value. False if it cannot do without. */
  fillAbsent({ shape, values }: Draft, slot: number): boolean {
    const { type, isRequired, get, options } = shape.publications[slot];
    if (isRequired) return false;
    if (options.default !== undefined) values[slot] = copyValue(type, options.default);
    else if (get === undefined) return true;
    else if (type instanceof OptionalType) values[slot] = type.absent;
    else if (type instanceof ArrayType) values[slot] = [];
    else if (type instanceof MapType) values[slot] = {};
    return true;
  }

  /** Refuses an object for the lack of a property. */
  failMissing({ shape, place, bookmark }: Draft, slot: number, problem: string): never {
    const key = shape.publications[slot].name;
    this.#fail({ code: "missing-value", problem }, { parent: place, key }, bookmark);
  }

  /** Moves the values into the object, in the order of its publications. */
  close(draft: Draft): void {
    const { object, values } = draft;
    const { publications } = draft.shape;
    const mustWait = object === this.#into;
    if (draft.shape.class === undefined && !mustWait && !draft.hasLinks) {
      fillPlain(object, draft.shape, values);
      return;
    }
    for (let slot = 0; slot < publications.length; slot++) {
      const publication = publications[slot];
      const value = values[slot];
      if (publication.set === undefined) continue;
      if (mustWait || (draft.hasLinks && holdsLink(publication.type, value))) {
        this.#waiting.push({ draft, publication, value });
      } else this.#assign(draft, publication, value);
    }
  }

  /** Follows the links and makes the assignments that have waited. */
  finish(): void {
    if (this.#waiting.length > 0) this.#assignWaiting(this.#waiting.splice(0));
    this.#ids = undefined;
  }

  /** Forgets a graph that has failed, so that another can be built. */
  discard(): void {
    if (this.#waiting.length > 0) this.#waiting.length = 0;
    this.#ids = undefined;
  }

  #assignWaiting(waiting: readonly Assignment[]): void {
    const follow = (item: unknown): unknown => (item instanceof Link ? this.#follow(item) : item);
    for (const one of waiting) one.value = mapItems(one.publication.type, one.value, follow);
    const last: Assignment[] = [];
    for (const assignment of waiting) {
      if (assignment.draft.object === this.#into) last.push(assignment);
      else this.#assign(assignment.draft, assignment.publication, assignment.value);
    }
    if (this.#into !== undefined) this.#assignAllOrNone(this.#into, last);
  }

  #follow({ id, type, place, bookmark }: Link): object {
    const target = this.#ids?.get(id);
    if (target === undefined) {
      const problem = `no object has the id ${show(id)}`;
      this.#fail({ code: "dangling-reference", problem, value: id }, place, bookmark);
    }
    if (!type.accepts(target)) {
      const problem = `expected ${type.expected}, but the id ${show(id)} is on ${show(target)}`;
      this.#fail({ code: "bad-value", problem, value: id }, place, bookmark);
    }
    return target;
  }

  #assign(draft: Draft, publication: Publication, value: unknown): void {
    const { object } = draft;
    if (value === undefined && publication.staysUnset(object)) return;
    try {
      publication.set?.(object, value);
    } catch (cause) {
      const fault: Fault = { code: "rejected-value", problem: `cannot take ${show(value)}`, value };
      const place = { parent: draft.place, key: publication.name };
      this.#fail(causedBy(fault, cause), place, draft.bookmark);
    }
  }

  /** A setter may still refuse its value, and then those before it are given their old ones. */
  #assignAllOrNone(into: object, assignments: readonly Assignment[]): void {
    // What cannot be read cannot be put back, so it is set last.
    const readable = assignments.filter(({ publication }) => publication.get !== undefined);
    const writeOnly = assignments.filter(({ publication }) => publication.get === undefined);
    const before = readable.map(({ publication: { type, get } }) => {
      const value = get?.(into);
      return { value, items: mapItems(type, value, (item) => item) };
    });
    let done = 0;
    try {
      for (const { draft, publication, value } of [...readable, ...writeOnly]) {
        this.#assign(draft, publication, value);
        done++;
      }
    } catch (error) {
      for (let index = Math.min(done, readable.length) - 1; index >= 0; index--) {
        const { set, hasField } = readable[index].publication;
        // A setter may have refilled the very list that its getter gave.
        set?.(into, hasField ? before[index].value : before[index].items);
      }
      throw error;
    }
    for (const [index, { publication }] of readable.entries()) {
      if (publication.owns) release(into, before[index].items);
    }
  }
}
