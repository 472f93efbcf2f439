import { misuse, nameOf, show } from "../errors.js";
import { classOf, isObject, type Target } from "../types/composites.js";
import { checkOptions, SHAPE_OPTIONS, type ShapeOptions } from "../types/options.js";
import type { Class } from "../types/prop-type.js";
import type { Publication } from "./publication.js";

/**
 * Code from tsc gives decorators their `metadata` only if this symbol exists, and Node 20 lacks it.
 * The registered symbol is the one that esbuild, Babel and SWC fall back on.
 */
function defineMetadataSymbol(): symbol {
  const value = Symbol.for("Symbol.metadata");
  if (!("metadata" in Symbol)) {
    Reflect.defineProperty(Symbol, "metadata", { value, writable: true, configurable: true });
  }
  return value;
}

/** Marked as pure, so that a bundle has the definition only if it has code that uses this. */
export const REGISTERED_METADATA = /* @__PURE__ */ defineMetadataSymbol();

/** What one class says about a name. */
export interface Declaration {
  readonly name: string;
  /** `undefined` withdraws an inherited publication. */
  publication: Publication | undefined;
  /** The member's own name, if it is a decorated getter or setter. */
  readonly accessor?: string | symbol;
  /** Sorts a class's declarations into source order. */
  readonly order: number;
  /** Checks what cannot be checked until every class that the types name is defined. */
  verify?(): void;
}

/** The publications of a class, inherited ones first, or the properties that `t.shape` was given. */
export interface Shape {
  /** `undefined` for plain objects. */
  readonly class: Class | undefined;
  readonly name: string;
  readonly publications: readonly Publication[];
  readonly indexes: ReadonlyMap<string, number>;
  readonly naming: ShapeOptions;
  /** For each publication, the naming of the class that declared it. */
  readonly namings: readonly ShapeOptions[];
}

/** Keyed by a class, or by the metadata object that its decorators share. */
const declared = new WeakMap<object, Declaration[]>();
const namings = new WeakMap<object, ShapeOptions>();
let shapes = new WeakMap<Class, Shape>();
/** The classes that some shape was built from. */
const consulted = new WeakSet<object>();
let lastOrder = 0;

/** A number greater than any before. */
export function nextOrder(): number {
  return ++lastOrder;
}

/** The list to add a class's declarations to. */
export function openDeclarations(key: object): Declaration[] {
  if (consulted.has(key)) shapes = new WeakMap();
  const declarations = declared.get(key) ?? [];
  declared.set(key, declarations);
  return declarations;
}

/** Gives a class its names in XML. */
export function declareNaming(target: object, naming: ShapeOptions): void {
  checkOptions(nameOf(target as Class), naming, SHAPE_OPTIONS);
  openDeclarations(target);
  namings.set(target, naming);
}

/** The error for a name that one class declares twice. */
export function declaredTwice(name: string): Error {
  return misuse("bad-declaration", `"${name}" is declared twice in one class`);
}

function ownDeclarations(target: object): Declaration[] | undefined {
  const symbol: symbol = Reflect.get(Symbol, "metadata") ?? REGISTERED_METADATA;
  const decorated = declared.get(Object.getOwnPropertyDescriptor(target, symbol)?.value);
  const defined = declared.get(target);
  if (decorated === undefined && defined === undefined) return undefined;
  return [...(decorated ?? []), ...(defined ?? [])].sort((a, b) => a.order - b.order);
}

function buildShape(target: Class): Shape | undefined {
  const levels: [Class, Declaration[]][] = [];
  for (let level = target; level !== null; level = Object.getPrototypeOf(level)) {
    consulted.add(level);
    const declarations = ownDeclarations(level);
    if (declarations !== undefined) levels.unshift([level, declarations]);
  }
  if (levels.length === 0) return undefined;

  const byName = new Map<string, Publication>();
  const namingByName = new Map<string, ShapeOptions>();
  let naming: ShapeOptions = {};
  for (const [level, declarations] of levels) {
    naming = { ...naming, ...namings.get(level) };
    for (const { name, publication, accessor, verify } of declarations) {
      verify?.();
      if (publication !== undefined) {
        namingByName.set(name, naming);
        const member = accessor
          ? Object.getOwnPropertyDescriptor(level.prototype, accessor)
          : undefined;
        const overridesPair = member?.get !== undefined && member.set !== undefined;
        byName.set(name, overridesPair ? publication.completedBy(byName.get(name)) : publication);
      } else if (!byName.delete(name)) {
        throw misuse(
          "bad-declaration",
          `${nameOf(target)} hides "${name}", which it does not inherit`,
        );
      }
    }
  }
  const indexes = new Map([...byName.keys()].map((name, index) => [name, index]));
  return {
    class: target,
    name: nameOf(target),
    publications: [...byName.values()],
    indexes,
    naming,
    namings: Array.from(byName.keys(), (name) => namingByName.get(name) as ShapeOptions),
  };
}

/** The shape of a class, if it has publications. */
export function findShape(target: unknown): Shape | undefined {
  if (typeof target !== "function") return undefined;
  let shape = shapes.get(target as Class);
  if (shape === undefined) {
    shape = buildShape(target as Class);
    if (shape !== undefined) shapes.set(target as Class, shape);
  }
  return shape;
}

function notPublished(subject: string): never {
  const advice =
    "use decorators such as @setGet, or definePublications; to write a plain object, give its shape as the option `type`";
  throw misuse("not-published", `Expected a class with publications, not ${subject}; ${advice}`);
}

/** The shape of a class, which must have publications. */
export function shapeOfClass(target: Class): Shape {
  return (
    findShape(target) ?? notPublished(typeof target === "function" ? nameOf(target) : show(target))
  );
}

/** The shape that a type names, by itself or by its class. */
export function shapeOfTarget({ found }: Target): Shape {
  return typeof found === "function" ? shapeOfClass(found) : found;
}

/** The shape of a value's class, if it is an object with publications. */
export function findShapeOf(value: unknown): Shape | undefined {
  return isObject(value) ? findShape(classOf(value)) : undefined;
}

/** The shape of an object's class, which must have publications. */
export function shapeOf(object: object): Shape {
  return findShapeOf(object) ?? notPublished(show(object));
}
