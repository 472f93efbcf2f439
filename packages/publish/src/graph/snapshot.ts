import { badValue, causedBy, type Fault, show, ValueError } from "../errors.js";
import { subjectOf } from "../publications/publisher.js";
import { findShapeOf, type Shape, shapeOf, shapeOfTarget } from "../publications/registry.js";
import {
  ArrayType,
  isRecord,
  MapType,
  ObjectType,
  OptionalType,
  type Type,
  type Variant,
} from "../types/composites.js";
import { ScalarType } from "../types/scalars.js";
import { type Place, pathOf } from "./place.js";
import { classType, type RootType, rootType } from "./root.js";

/** Options of `toXml` and `toJSON`. */
export interface WriteOptions<T extends object> {
  /** The shape of a plain object, or `t.oneOf`. An instance of a class needs none. */
  readonly type?: RootType<T>;
  /**
   * Write no marks that only this package reads: a shared object is written at each place, and a
   * cycle or a reference is an error. On by default for a plain object, and off for an instance.
   */
  readonly plain?: boolean;
}

/** An object at a place where it is stored in full. */
export class Stored {
  /** One for each publication. */
  readonly values: Captured[] = [];
  /** Counts from 1, and is 0 if nothing points here. */
  id = 0;

  constructor(
    readonly object: object,
    readonly shape: Shape,
    readonly place: Place | undefined,
    readonly variant: Variant,
  ) {}
}

/** A reference, or an owned object that is stored at another place. */
export class Pointer {
  id = 0;

  constructor(
    readonly target: object,
    readonly place: Place | undefined,
    readonly variant?: Variant,
  ) {}
}

/** The keys and values of `t.map`. */
export class Entries {
  constructor(
    readonly keys: readonly string[],
    readonly items: readonly Captured[],
    readonly place: Place | undefined,
  ) {}
}

/** The value of `t.rest` or `t.xml`, in the form that the format has chosen. */
export class Opaque {
  constructor(readonly data: unknown) {}
}

/** A scalar as a format stores it. */
export type Encoded = string | number | boolean | Opaque;

/** A value that is ready to be written. `undefined` is an absent one, and `null` is nil. */
export type Captured = Encoded | Stored | Pointer | Entries | undefined | null | Captured[];

type Encode = (type: ScalarType, value: unknown) => Encoded;

export function refuse(fault: Fault, place: Place | undefined): never {
  throw new ValueError(fault, pathOf(place));
}

/** What an object is shared as. One plain object may stand under several shapes and choices. */
export function identityOf(shape: Shape, variant: Variant): Shape | Variant {
  return shape.class === undefined && variant.key !== undefined ? variant : shape;
}

/**
 * The checked values of an object graph. A writer has to know what is pointed at before it starts,
 * and taking the values down on the way means that each getter runs once.
 */
export class Snapshot {
  readonly type: ObjectType;
  readonly root: Stored;
  readonly isPlain: boolean;
  /** It grows while it is walked, which stands in for recursion. */
  readonly objects: Stored[] = [];
  readonly #shared = new Map<Shape | Variant, Map<object, Stored>>();
  readonly #pointers: Pointer[] = [];
  readonly #encode: Encode;

  constructor(given: object, encode: Encode, { type, plain }: WriteOptions<object>) {
    const root = subjectOf(given);
    this.#encode = encode;
    this.type = type === undefined ? classType(shapeOf(root)) : rootType(type);
    this.isPlain = plain ?? this.#hasPlainRoot(root);
    this.root = this.#capture(this.type, root, undefined) as Stored;
    if (this.isPlain) this.#walkTree();
    else this.#walkGraph();
  }

  get hasPointers(): boolean {
    return this.#pointers.length > 0;
  }

  #hasPlainRoot(root: object): boolean {
    return this.type.variants.some((one) => typeof one.found !== "function" && one.accepts(root));
  }

  /** Level by level, so that a shared object is stored at its shallowest place. */
  #walkGraph(): void {
    for (const stored of this.objects) this.#takeValues(stored);
    let lastId = 0;
    for (const pointer of this.#pointers) {
      const { target: value, place, variant } = pointer;
      const identity = variant ? identityOf(shapeOfTarget(variant), variant) : findShapeOf(value);
      const stored = identity && this.#shared.get(identity)?.get(value);
      if (stored === undefined) {
        const problem = `refers to ${show(value)} that no stored object owns`;
        refuse({ code: "dangling-reference", problem, value }, place);
      }
      stored.id ||= ++lastId;
      pointer.id = stored.id;
    }
  }

  /** Branch by branch, so that it is known which objects are around the present one. */
  #walkTree(): void {
    const { objects } = this;
    const waiting = [this.root];
    while (waiting.length > 0) {
      const stored = waiting[waiting.length - 1];
      const { object: value, shape, variant, place } = stored;
      const open = this.#storedAs(identityOf(shape, variant));
      const outer = open.get(value);
      if (outer === stored) {
        open.delete(value);
        waiting.pop();
      } else if (outer === undefined) {
        open.set(value, stored);
        const first = objects.length;
        this.#takeValues(stored);
        for (let index = objects.length - 1; index >= first; index--) waiting.push(objects[index]);
      } else {
        const problem = `leads back to ${pathOf(outer.place) || "the root"}, and plain data has no way to say so; set plain: false`;
        refuse({ code: "cycle", problem, value }, place);
      }
    }
  }

  #storedAs(identity: Shape | Variant): Map<object, Stored> {
    let stored = this.#shared.get(identity);
    if (stored === undefined) {
      stored = new Map();
      this.#shared.set(identity, stored);
    }
    return stored;
  }

  #takeValues({ object, shape, place, values }: Stored): void {
    for (const { name, type, get, holdsNull, options } of shape.publications) {
      const value = get?.(object);
      const isAbsent = value === undefined && (get === undefined || options.default !== undefined);
      const isNull = value === null || (value === undefined && type.kind === "nullable");
      if (isAbsent) values.push(undefined);
      else if (isNull && holdsNull) values.push(null);
      else values.push(this.#capture(type, value, { parent: place, key: name }));
    }
  }

  #capture(type: Type, value: unknown, place: Place | undefined): Captured {
    if (type instanceof OptionalType) {
      const isAbsent = value === undefined || value === null;
      return isAbsent ? undefined : this.#capture(type.item, value, place);
    }
    if (value === undefined) {
      refuse({ code: "missing-value", problem: `expected ${type.expected}, found none` }, place);
    }
    if (type instanceof ArrayType) {
      if (!Array.isArray(value)) refuse(badValue(type.expected, value), place);
      return Array.from(value, (item, key) =>
        this.#capture(type.item, item, { parent: place, key }),
      );
    }
    if (type instanceof MapType) return this.#captureMap(type, value, place);
    if (!type.accepts(value)) refuse(badValue(type.expected, value), place);
    if (type instanceof ScalarType) return this.#captureScalar(type, value, place);
    if (typeof value === "string") return value;
    if (type instanceof ObjectType) return this.#captureOwned(type, value as object, place);
    if (this.isPlain) {
      const problem = "is a reference, which plain data has no way to hold; set plain: false";
      refuse({ code: "dangling-reference", problem, value }, place);
    }
    return this.#point(new Pointer(value as object, place));
  }

  #captureMap(type: MapType, value: unknown, place: Place | undefined): Entries {
    if (!isRecord(value)) refuse(badValue(type.expected, value), place);
    const keys = Object.keys(value);
    const items = keys.map((key) => this.#capture(type.item, value[key], { parent: place, key }));
    return new Entries(keys, items, place);
  }

  #captureScalar(type: ScalarType, value: unknown, place: Place | undefined): Encoded {
    try {
      return this.#encode(type, value);
    } catch (cause) {
      refuse(causedBy(badValue(type.expected, value), cause), place);
    }
  }

  #captureOwned(type: ObjectType, value: object, place: Place | undefined): Stored | Pointer {
    const variant = type.variantOf(value);
    if (variant === undefined) {
      const problem = `${show(value)} would be read back as its base class; name it in t.oneOf`;
      refuse({ code: "undeclared-class", problem, value }, place);
    }
    const shape = shapeOfTarget(variant);
    const shared =
      this.isPlain || variant === type.markup
        ? undefined
        : this.#storedAs(identityOf(shape, variant));
    if (shared?.has(value)) return this.#point(new Pointer(value, place, variant));
    const stored = new Stored(value, shape, place, variant);
    shared?.set(value, stored);
    this.objects.push(stored);
    return stored;
  }

  #point(pointer: Pointer): Pointer {
    this.#pointers.push(pointer);
    return pointer;
  }
}
