import { badValue, misuse, ValueError } from "../errors.js";
import { present, type Type } from "../types/composites.js";
import type { PropType } from "../types/prop-type.js";
import { adopt, release, take } from "./ownership.js";
import type { Publication } from "./publication.js";

/** Whether a property can be read, written or both. */
export type Access = "read" | "write" | "both";

/** One published property of one object. It is live: it holds no value of its own. */
export interface PropDescriptor<T = unknown> {
  readonly name: string;
  readonly type: PropType<T>;
  readonly access: Access;
  /** The object that has the property. */
  readonly declarator: object;
  /** Throws if the property is write-only. */
  get(): T;
  /** Throws if the property is read-only, and a `ValueError` if the value is not of its type. */
  set(value: T): void;
}

function accessOf({ get, set }: Publication): Access {
  if (get === undefined) return "write";
  return set === undefined ? "read" : "both";
}

/** Throws unless the property `name`, of this type, can hold `value`. */
function checkValue(name: string, type: PropType, value: unknown): void {
  if (type.accepts(value)) return;
  const held = present(type as Type);
  throw new ValueError(badValue("item" in held ? held.name : held.expected, value), name);
}

export class Descriptor implements PropDescriptor {
  readonly name: string;
  readonly type: PropType;
  readonly access: Access;
  readonly declarator: object;
  readonly #publication: Publication;

  constructor(declarator: object, publication: Publication) {
    this.name = publication.name;
    this.type = publication.type;
    this.access = accessOf(publication);
    this.declarator = declarator;
    this.#publication = publication;
  }

  get(): unknown {
    const { get, owns } = this.#publication;
    if (get === undefined) throw misuse("no-access", `"${this.name}" is write-only`);
    const value = get(this.declarator);
    if (owns) adopt(this.declarator, value);
    return value;
  }

  set(value: unknown): void {
    const { get, set, owns, holdsNull } = this.#publication;
    if (set === undefined) throw misuse("no-access", `"${this.name}" is read-only`);
    if (value !== null || !holdsNull) checkValue(this.name, this.type, value);
    const replaced = owns ? get?.(this.declarator) : undefined;
    set(this.declarator, value);
    if (!owns) return;
    release(this.declarator, replaced);
    take(this.declarator, value);
  }
}
