import { badValue, causedBy, type Fault, show, ValueError } from "../errors.js";
import { type Shape, shapeOf } from "../publications/registry.js";
import {
  ArrayType,
  ObjectType,
  OptionalType,
  type Type,
  type Variant,
} from "../types/composites.js";
import { ScalarType } from "../types/scalars.js";
import { type Place, pathOf } from "./place.js";

/** An object at the one place where it is stored in full. */
export class Stored {
  /** One for each publication. */
  readonly values: Captured[] = [];
  /** Counts from 1, and is 0 if nothing points here. */
  id = 0;

  constructor(
    readonly shape: Shape,
    readonly place: Place | undefined,
    readonly variant: Variant | undefined,
  ) {}
}

/** A reference, or an owned object that is stored at another place. */
export class Pointer {
  id = 0;

  constructor(
    readonly target: object,
    readonly place: Place,
    readonly variant?: Variant,
  ) {}
}

/** A scalar as a format stores it. */
export type Encoded = string | number | boolean;

/** A value that is ready to be written. `undefined` is an absent one. */
export type Captured = Encoded | Stored | Pointer | undefined | Captured[];

export function refuse(fault: Fault, place: Place | undefined): never {
  throw new ValueError(fault, pathOf(place));
}

/**
 * The checked values of an object graph. A writer has to know what is pointed at before it starts,
 * and taking the values down on the way means that each getter runs once.
 */
export class Snapshot {
  readonly root: Stored;
  /** It grows while it is walked, so a shared object is stored at its shallowest place. */
  readonly #stored = new Map<object, Stored>();
  readonly #pointers: Pointer[] = [];
  readonly #encode: (type: ScalarType, value: unknown) => Encoded;

  constructor(root: object, encode: (type: ScalarType, value: unknown) => Encoded) {
    this.#encode = encode;
    this.root = new Stored(shapeOf(root), undefined, undefined);
    this.#stored.set(root, this.root);
    for (const [object, { shape, place, values }] of this.#stored) {
      for (const { name, type, get } of shape.publications) {
        values.push(get && this.#capture(type, get(object), { parent: place, key: name }));
      }
    }
    this.#numberTargets();
  }

  get objects(): Iterable<Stored> {
    return this.#stored.values();
  }

  get hasPointers(): boolean {
    return this.#pointers.length > 0;
  }

  #capture(type: Type, value: unknown, place: Place): Captured {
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
    if (!type.accepts(value)) refuse(badValue(type.expected, value), place);
    if (type instanceof ScalarType) return this.#captureScalar(type, value, place);
    if (type instanceof ObjectType) return this.#captureOwned(type, value as object, place);
    return this.#point(new Pointer(value as object, place));
  }

  #captureScalar(type: ScalarType, value: unknown, place: Place): Encoded {
    try {
      return this.#encode(type, value);
    } catch (cause) {
      refuse(causedBy(badValue(type.expected, value), cause), place);
    }
  }

  #captureOwned(type: ObjectType, value: object, place: Place): Stored | Pointer {
    const variant = type.variantOf(value);
    if (variant === undefined) {
      const problem = `${show(value)} would be read back as its base class; name it in t.oneOf`;
      refuse({ code: "undeclared-class", problem, value }, place);
    }
    if (this.#stored.has(value)) return this.#point(new Pointer(value, place, variant));
    const stored = new Stored(shapeOf(value), place, variant);
    this.#stored.set(value, stored);
    return stored;
  }

  #point(pointer: Pointer): Pointer {
    this.#pointers.push(pointer);
    return pointer;
  }

  #numberTargets(): void {
    let lastId = 0;
    for (const pointer of this.#pointers) {
      const { target: value, place } = pointer;
      const stored = this.#stored.get(value);
      if (stored === undefined) {
        const problem = `refers to ${show(value)} that no stored object owns`;
        refuse({ code: "dangling-reference", problem, value }, place);
      }
      stored.id ||= ++lastId;
      pointer.id = stored.id;
    }
  }
}
