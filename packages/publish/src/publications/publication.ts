import { misuse } from "../errors.js";
import { ArrayType, innermost, ObjectType, OptionalType, type Type } from "../types/composites.js";
import { checkOptions, PROPERTY_OPTIONS, type PropOptions } from "../types/options.js";

/** The ways to a property. A missing one makes it write-only or read-only. */
export interface Accessors {
  readonly get?: (object: object) => unknown;
  readonly set?: (object: object, value: unknown) => void;
  /** Only on a field, which can be read without running the user's code: whether it exists yet. */
  readonly hasField?: (object: object) => boolean;
}

/** What a class says about one property. A descriptor is this, tied to an instance. */
export class Publication {
  readonly get: Accessors["get"];
  readonly set: Accessors["set"];
  readonly hasField: Accessors["hasField"];
  /** Whether its values are, or hold, owned objects. */
  readonly owns: boolean;
  /** Whether stored data has to give a value. What is only read or only written cannot be asked. */
  readonly isRequired: boolean;

  constructor(
    readonly name: string,
    readonly type: Type,
    readonly options: PropOptions,
    accessors: Accessors,
  ) {
    checkOptions(`"${name}"`, options, PROPERTY_OPTIONS);
    this.get = accessors.get;
    this.set = accessors.set;
    this.hasField = accessors.hasField;
    this.owns = innermost(type) instanceof ObjectType;
    const canBeAbsent = type instanceof OptionalType || type instanceof ArrayType;
    this.isRequired = !canBeAbsent && this.get !== undefined && this.set !== undefined;
  }

  /** For a subclass that overrides a getter and a setter but decorates only one: both. */
  completedBy(inherited: Publication | undefined): Publication {
    const { name, type, options, get = inherited?.get, set = inherited?.set } = this;
    return inherited?.type.equals(type) ? new Publication(name, type, options, { get, set }) : this;
  }

  /** The value of a field, or `undefined` where a getter would have to run. */
  peek(object: object): unknown {
    return this.hasField?.(object) ? this.get?.(object) : undefined;
  }

  /** Whether there is nothing to do when the data has no value for the property. */
  staysUnset(object: object): boolean {
    return (
      this.get === undefined || (this.hasField !== undefined && this.get(object) === undefined)
    );
  }
}

/** The name under which a member is published: its own, less one leading `_` or `#`. */
export function publishedName(member: string | symbol): string {
  const name = typeof member === "string" ? member.replace(/^[_#]/, "") : "";
  if (name === "" || name === "__proto__") {
    throw misuse("bad-declaration", `The member ${String(member)} has no name to publish`);
  }
  return name;
}
