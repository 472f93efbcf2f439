import { misuse, show } from "../errors.js";
import {
  ArrayType,
  innermost,
  MapType,
  ObjectType,
  OptionalType,
  present,
  type Type,
} from "../types/composites.js";
import { checkOptions, PROPERTY_OPTIONS, type PropOptions } from "../types/options.js";
import { ScalarType } from "../types/scalars.js";

/** The ways to a property. A missing one makes it write-only or read-only. */
export interface Accessors {
  readonly get?: (object: object) => unknown;
  readonly set?: (object: object, value: unknown) => void;
  /** Only on a field, which can be read without running the user's code: whether it exists yet. */
  readonly hasField?: (object: object) => boolean;
}

function ownsObjects(type: Type): boolean {
  if (type instanceof ArrayType || type instanceof OptionalType) return ownsObjects(type.item);
  return type instanceof ObjectType;
}

function checkDefault(name: string, type: Type, value: unknown): void {
  const isScalar = innermost(type) instanceof ScalarType;
  if (value === undefined || (isScalar && type.accepts(value))) return;
  const problem = isScalar ? `${show(value)} is no ${type.name}` : "cannot be an object";
  throw misuse("bad-declaration", `"${name}": the default ${problem}`);
}

function holdsNull(type: Type, options: PropOptions<unknown>): boolean {
  const held = present(type);
  if ("item" in held && held.item instanceof OptionalType) return false;
  // Left out, a null would come back as the default.
  return options.nil === true || (type.kind === "nullable" && (options.default ?? null) !== null);
}

/** What a class or a shape says about one property. A descriptor is this, tied to an instance. */
export class Publication {
  readonly get: Accessors["get"];
  readonly set: Accessors["set"];
  readonly hasField: Accessors["hasField"];
  /** Whether its values are, or hold, owned objects. */
  readonly owns: boolean;
  /** Whether stored data has to give a value. What is only read or only written cannot be asked. */
  readonly isRequired: boolean;
  /** Whether `null` is a value that is stored, rather than the lack of one. */
  readonly holdsNull: boolean;

  constructor(
    readonly name: string,
    readonly type: Type,
    readonly options: PropOptions<unknown>,
    accessors: Accessors,
  ) {
    checkOptions(`"${name}"`, options, PROPERTY_OPTIONS);
    checkDefault(name, type, options.default);
    this.get = accessors.get;
    this.set = accessors.set;
    this.hasField = accessors.hasField;
    this.owns = ownsObjects(type);
    this.holdsNull = holdsNull(type, options);
    const canBeAbsent =
      type instanceof OptionalType ||
      type.kind === "array" ||
      type instanceof MapType ||
      options.default !== undefined;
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
