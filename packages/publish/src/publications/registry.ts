import { misuse, nameOf, show } from "../errors.js";
import { classOf, isObject } from "../types/composites.js";
import type { Class } from "../types/prop-type.js";
import type { Publication } from "./publication.js";

// Code from tsc gives decorators their `metadata` only if this symbol exists, and Node 20 lacks
// it. The registered symbol is the one that esbuild, Babel and SWC fall back on.
const REGISTERED_METADATA = Symbol.for("Symbol.metadata");
if (!("metadata" in Symbol)) {
  const attributes = { value: REGISTERED_METADATA, writable: true, configurable: true };
  Reflect.defineProperty(Symbol, "metadata", attributes);
}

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

/** The publications of a class, inherited ones first. */
export interface Shape {
  readonly class: Class;
  readonly name: string;
  readonly publications: readonly Publication[];
  readonly indexes: ReadonlyMap<string, number>;
}

/** Keyed by a class, or by the metadata object that its decorators share. */
const declared = new WeakMap<object, Declaration[]>();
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
  for (const [level, declarations] of levels) {
    for (const { name, publication, accessor, verify } of declarations) {
      verify?.();
      if (publication !== undefined) {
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
  return { class: target, name: nameOf(target), publications: [...byName.values()], indexes };
}

function findShape(target: unknown): Shape | undefined {
  if (typeof target !== "function") return undefined;
  let shape = shapes.get(target as Class);
  if (shape === undefined) {
    shape = buildShape(target as Class);
    if (shape !== undefined) shapes.set(target as Class, shape);
  }
  return shape;
}

function notPublished(subject: string): never {
  const advice = "use decorators such as @setGet, or definePublications";
  throw misuse("not-published", `Expected a class with publications, not ${subject}; ${advice}`);
}

/** The shape of a class, which must have publications. */
export function shapeOfClass(target: Class): Shape {
  return (
    findShape(target) ?? notPublished(typeof target === "function" ? nameOf(target) : show(target))
  );
}

/** The shape of a value's class, if it is an object with publications. */
export function findShapeOf(value: unknown): Shape | undefined {
  return isObject(value) ? findShape(classOf(value)) : undefined;
}

/** The shape of an object's class, which must have publications. */
export function shapeOf(object: object): Shape {
  return findShapeOf(object) ?? notPublished(show(object));
}
