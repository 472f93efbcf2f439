import { badValue, show } from "../errors.js";
import { Assembly, type Draft, Link, type ReadOptions } from "../graph/assembly.js";
import type { Place } from "../graph/place.js";
import { type RootType, rootType } from "../graph/root.js";
import { identityOf, refuse } from "../graph/snapshot.js";
import { type Shape, shapeOfTarget } from "../publications/registry.js";
import {
  ArrayType,
  isRecord,
  MapType,
  type ObjectType,
  OptionalType,
  ReferenceType,
  type Type,
  type Variant,
} from "../types/composites.js";
import { copyRest } from "../types/rest.js";
import { parseScalar, Refusal, ScalarType } from "../types/scalars.js";
import { mapEntries } from "../types/values.js";
import { keyOf } from "./keys.js";

type Data = Readonly<Record<string, unknown>>;

const FORMAT = 1;
const SPECIAL_NUMBERS: readonly unknown[] = ["NaN", "INF", "-INF", "-0"];

/** Inherited members, such as `constructor`, are no data. */
function own(data: Data, key: string): unknown {
  return Object.hasOwn(data, key) ? data[key] : undefined;
}

/** For each publication, the keys that may hold it: its own, then the former ones that are free. */
function keysOf({ publications, indexes }: Shape): string[][] {
  return publications.map(({ name, options: { formerNames = [] } }) =>
    [name, ...formerNames.filter((former) => !indexes.has(former))].map(keyOf),
  );
}

function toData(value: unknown, place: Place | undefined): Data {
  if (!isRecord(value)) refuse(badValue("a JSON object", value), place);
  const format = own(value, "$format");
  if (format !== undefined && format !== FORMAT) {
    const problem = `the format ${show(format)} needs a later release of @scan/publish`;
    refuse({ code: "unsupported-format", problem, value: format }, place);
  }
  return value;
}

function toId(value: unknown, place: Place | undefined): string {
  if (typeof value !== "number" && typeof value !== "string")
    refuse(badValue("an id", value), place);
  return String(value);
}

function isStoredAsText({ kind }: ScalarType, value: unknown): boolean {
  if (kind === "number") return SPECIAL_NUMBERS.includes(value);
  return ["bigint", "date", "rssDate", "bytes", "custom"].includes(kind);
}

function readScalar(type: ScalarType, value: unknown, place: Place): unknown {
  if (type.kind === "rest") return copyRest(value) ?? refuse(badValue(type.expected, value), place);
  if (!isStoredAsText(type, value)) {
    return type.accepts(value) ? value : refuse(badValue(type.expected, value), place);
  }
  if (type.kind === "bigint" && Number.isSafeInteger(value)) return BigInt(value as number);
  if (typeof value !== "string") refuse(badValue(`${type.expected} in a string`, value), place);
  const parsed = parseScalar(type, value);
  return parsed instanceof Refusal ? refuse(parsed.fault, place) : parsed;
}

function chooseVariant({ kind, variants }: ObjectType, data: Data, place?: Place): Variant {
  if (kind !== "oneOf") return variants[0];
  const value = own(data, "$type");
  const variant =
    variants.find(({ key }) => key === value) ??
    variants.find(({ naming }) => naming.formerNames?.includes(value as string));
  if (variant !== undefined) return variant;
  const keys = variants.map(({ key }) => show(key)).join(", ");
  const problem = `expected "$type" to be one of ${keys}, found ${show(value)}`;
  refuse({ code: "undeclared-class", problem, value }, place);
}

/** What the reader keeps about one class. */
interface Reading {
  readonly keys: readonly string[][];
  readonly knownKeys: ReadonlySet<string>;
  /** Data that did not come from JSON text can hold an object twice, or inside itself. */
  readonly objects: Map<Data, object>;
}

class JsonReader {
  readonly #assembly: Assembly;
  readonly #isStrict: boolean;
  readonly #readings = new Map<Shape | Variant, Reading>();
  /** It grows while it is walked, which stands in for recursion. */
  readonly #drafts: [Draft, Data][] = [];

  constructor({ into, strict }: ReadOptions<object>) {
    this.#assembly = new Assembly(refuse, into);
    this.#isStrict = strict === true;
  }

  read(type: ObjectType, value: unknown): object {
    const root = this.#open(type, toData(value, undefined));
    for (const [draft, data] of this.#drafts) this.#fill(draft, data);
    // Inner objects first, so that a setter is given one that is complete.
    for (const [draft] of this.#drafts.reverse()) this.#assembly.close(draft);
    this.#assembly.finish();
    return root;
  }

  /** Plain objects have their choice in them, so those of two choices are kept apart. */
  #readingOf(shape: Shape, choice: Shape | Variant = shape): Reading {
    let reading = this.#readings.get(choice);
    if (reading === undefined) {
      const keys = keysOf(shape);
      const knownKeys = new Set(["$format", "$id", "$type", ...keys.flat()]);
      reading = { keys, knownKeys, objects: new Map() };
      this.#readings.set(choice, reading);
    }
    return reading;
  }

  #open(type: ObjectType, data: Data, owner?: Draft, place?: Place): object {
    const variant = chooseVariant(type, data, place);
    const shape = shapeOfTarget(variant);
    const { objects } = this.#readingOf(shape, identityOf(shape, variant));
    const known = objects.get(data);
    if (known !== undefined) return known;
    const draft = this.#assembly.open(shape, variant.key, owner, place);
    const id = own(data, "$id");
    if (id !== undefined) this.#assembly.identify(toId(id, place), draft);
    objects.set(data, draft.object);
    this.#drafts.push([draft, data]);
    return draft.object;
  }

  #fill(draft: Draft, data: Data): void {
    const { keys, knownKeys } = this.#readingOf(draft.shape);
    const unknown = this.#isStrict
      ? Object.keys(data).find((key) => !knownKeys.has(key))
      : undefined;
    if (unknown !== undefined) {
      const problem = `no property takes the key ${show(unknown)}`;
      refuse({ code: "unknown-content", problem, value: unknown }, draft.place);
    }
    for (const [slot, { name, type, holdsNull }] of draft.shape.publications.entries()) {
      const key = keys[slot].find((candidate) => own(data, candidate) !== undefined);
      if (key !== undefined) {
        const place = { parent: draft.place, key: name };
        const isNull = holdsNull && data[key] === null;
        draft.values[slot] = isNull ? null : this.#value(type, data[key], draft, place);
      } else if (!this.#assembly.fillAbsent(draft, slot)) {
        this.#assembly.failMissing(draft, slot, `the key "${keys[slot][0]}" is missing`);
      }
    }
  }

  #value(type: Type, value: unknown, owner: Draft, place: Place): unknown {
    if (type instanceof OptionalType) {
      const isAbsent = value === null || value === undefined;
      return isAbsent ? type.absent : this.#value(type.item, value, owner, place);
    }
    if (type instanceof ScalarType) return readScalar(type, value, place);
    if (type instanceof MapType) {
      if (!isRecord(value)) refuse(badValue("a JSON object", value), place);
      return mapEntries(value, (item, key) =>
        this.#value(type.item, item, owner, { parent: place, key }),
      );
    }
    if (type instanceof ArrayType) {
      if (!Array.isArray(value)) refuse(badValue(type.expected, value), place);
      return Array.from(value, (item, key) =>
        this.#value(type.item, item, owner, { parent: place, key }),
      );
    }
    if (typeof value === "string" && type.accepts(value)) return value;
    const data = toData(value, place);
    const id = own(data, "$ref");
    if (id === undefined && !(type instanceof ReferenceType)) {
      return this.#open(type, data, owner, place);
    }
    if (id === undefined) refuse(badValue('an object with "$ref"', value), place);
    owner.hasLinks = true;
    return new Link(toId(id, place), type, place);
  }
}

/** Reads plain data, as `toJSON` or `JSON.parse` gives it. Throws a `ValueError` if it does not fit. */
export function fromJSON<T extends object>(
  type: RootType<T>,
  data: unknown,
  options: ReadOptions<T> = {},
): T {
  return new JsonReader(options).read(rootType(type, options.into), data) as T;
}
