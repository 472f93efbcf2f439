import { misuse } from "../errors.js";
import { innermost, type Type, toType } from "../types/composites.js";
import type { Nillable } from "../types/inference.js";
import type { PropOptions, ShapeOptions } from "../types/options.js";
import type { Class, Fits, Flows, TypeLike } from "../types/prop-type.js";
import { ScalarType } from "../types/scalars.js";
import { adopt } from "./ownership.js";
import { type Accessors, Publication, publishedName } from "./publication.js";
import {
  type Declaration,
  declaredTwice,
  declareNaming,
  nextOrder,
  openDeclarations,
  REGISTERED_METADATA,
} from "./registry.js";

interface OnInstances {
  readonly static: false;
  readonly name: string;
}

/** Decorates a field, or an `accessor`, that holds exactly the values `T`. */
export type FieldDecorator<T> = <This, Value>(
  target: unknown,
  context: (ClassFieldDecoratorContext<This, Value> | ClassAccessorDecoratorContext<This, Value>) &
    OnInstances &
    NoInfer<Fits<T, Value>>,
) => void;

/** Decorates a getter that gives only values `T`. */
export type GetterDecorator<T> = <This, Value>(
  target: unknown,
  context: ClassGetterDecoratorContext<This, Value> & OnInstances & NoInfer<Flows<Value, T>>,
) => void;

/** Decorates a setter that takes every value `T`. */
export type SetterDecorator<T> = <This, Value>(
  target: unknown,
  context: ClassSetterDecoratorContext<This, Value> & OnInstances & NoInfer<Flows<T, Value>>,
) => void;

/** What the contexts of all class members have in common. */
interface MemberContext {
  readonly kind: string;
  readonly name: string | symbol;
  readonly static: boolean;
  readonly metadata: object | undefined;
  readonly access: Accessors & { readonly has: (object: object) => boolean };
}

interface Decorated extends Declaration {
  /** The kind of member, or `"pair"` once a getter and a setter have met. */
  kind: string;
}

function checkContext(given: unknown, decorator: string, kinds: readonly string[]): MemberContext {
  const context = given as MemberContext;
  if (typeof context?.kind !== "string") {
    const problem = `@${decorator} is a standard decorator; turn experimentalDecorators off`;
    throw misuse("bad-declaration", problem);
  }
  if (context.static || !kinds.includes(context.kind)) {
    const member = `the ${context.static ? "static " : ""}${context.kind} ${String(context.name)}`;
    throw misuse("bad-declaration", `@${decorator} cannot decorate ${member}`);
  }
  if (context.metadata === undefined) {
    // Naming the symbol here keeps its definition in every bundle that has a decorator.
    const metadata = `decorator metadata (${REGISTERED_METADATA.description})`;
    throw misuse("bad-declaration", `@${decorator} needs ${metadata}, as of TypeScript 5.2`);
  }
  return context;
}

/** What kinds of type wrap one another, which can be told without asking for any class. */
function outline(type: Type): string {
  return "item" in type ? `${type.kind} ${outline(type.item)}` : type.kind;
}

function spell(options: PropOptions<unknown>): string {
  return JSON.stringify(options, (_, value) => (typeof value === "bigint" ? `${value}n` : value));
}

/** Makes one property of a getter and a setter. */
function joinPair(declaration: Decorated, first: Publication, second: Publication): void {
  const { name, type } = first;
  const differ = (what: string): Error =>
    misuse("bad-declaration", `The getter and the setter of "${name}" have different ${what}`);
  const verify = (): void => {
    if (!type.equals(second.type)) throw differ("types");
  };
  if (outline(type) !== outline(second.type)) throw differ("types");
  if (innermost(type) instanceof ScalarType) verify();

  const options = { ...first.options, ...second.options };
  if (spell({ ...options, ...first.options }) !== spell(options)) throw differ("options");
  const accessors = { get: first.get ?? second.get, set: first.set ?? second.set };
  declaration.publication = new Publication(name, type, options, accessors);
  declaration.kind = "pair";
  declaration.verify = verify;
}

function declare(context: MemberContext, order: number, publication?: Publication): void {
  const { kind } = context;
  const name = publishedName(context.name);
  const declarations = openDeclarations(context.metadata as object) as Decorated[];
  const earlier = declarations.find((declaration) => declaration.name === name);
  if (earlier === undefined) {
    // Decorators are made in source order, but applied to all accessors before any field. Within
    // each group they are applied in source order, which places one that was made once and reused.
    const previous = declarations.findLast((one) => (one.kind === "field") === (kind === "field"));
    const accessor = kind === "field" ? undefined : context.name;
    declarations.push({
      name,
      kind,
      publication,
      accessor,
      order: Math.max(order, previous?.order ?? 0),
    });
  } else if (earlier.publication !== undefined || publication !== undefined) {
    const isPair = [earlier.kind, kind].sort().join() === "getter,setter";
    if (!isPair || !earlier.publication || !publication) throw declaredTwice(name);
    joinPair(earlier, earlier.publication, publication);
  }
}

function publishing(
  decorator: string,
  kinds: readonly string[],
  given: TypeLike,
  options: PropOptions<unknown> = {},
): (target: unknown, context: unknown) => unknown {
  const type = toType(given);
  const order = nextOrder();
  return (_, givenContext) => {
    const context = checkContext(givenContext, decorator, kinds);
    const { kind, access } = context;
    const publication = new Publication(publishedName(context.name), type, options, {
      get: kind === "setter" ? undefined : access.get,
      set: kind === "getter" ? undefined : access.set,
      hasField: kind === "field" ? access.has : undefined,
    });
    declare(context, order, publication);
    if (!publication.owns) return undefined;
    if (kind === "accessor") return { init: adoptInitialValue };
    return kind === "field" ? adoptInitialValue : undefined;
  };
}

function adoptInitialValue(this: object, value: unknown): unknown {
  adopt(this, value);
  return value;
}

/** Options that let a property be `null`. */
type NilOptions<T> = PropOptions<T> & { readonly nil: true };

/** Publishes a field whose value may be `null`. */
export function setGet<T>(
  type: TypeLike<T>,
  options: NilOptions<NoInfer<T>>,
): FieldDecorator<Nillable<T>>;
/** Publishes a field, private or not. One leading `_` or `#` is dropped from its name. */
export function setGet<T>(type: TypeLike<T>, options?: PropOptions<NoInfer<T>>): FieldDecorator<T>;
export function setGet(type: TypeLike, options?: PropOptions<unknown>): FieldDecorator<never> {
  return publishing("setGet", ["field", "accessor"], type, options);
}

/** Publishes a getter whose value may be `null`. */
export function get<T>(
  type: TypeLike<T>,
  options: NilOptions<NoInfer<T>>,
): GetterDecorator<Nillable<T>>;
/** Publishes a getter. Without a published setter of the same name, the property is read-only. */
export function get<T>(type: TypeLike<T>, options?: PropOptions<NoInfer<T>>): GetterDecorator<T>;
export function get(type: TypeLike, options?: PropOptions<unknown>): GetterDecorator<never> {
  return publishing("get", ["getter"], type, options);
}

/** Publishes a setter whose value may be `null`. */
export function set<T>(
  type: TypeLike<T>,
  options: NilOptions<NoInfer<T>>,
): SetterDecorator<Nillable<T>>;
/** Publishes a setter. Without a published getter of the same name, the property is write-only. */
export function set<T>(type: TypeLike<T>, options?: PropOptions<NoInfer<T>>): SetterDecorator<T>;
export function set(type: TypeLike, options?: PropOptions<unknown>): SetterDecorator<never> {
  return publishing("set", ["setter"], type, options);
}

/** Gives a class the name of its root and the namespace of its properties, as `t.shape` takes them. */
export function naming(options: ShapeOptions): (target: Class, context?: unknown) => void {
  return (target) => declareNaming(target, options);
}

/** Withdraws the inherited publication of this member's name. The base class keeps it. */
export function hide(_target: unknown, context: ClassMemberDecoratorContext & OnInstances): void {
  declare(checkContext(context, "hide", ["field", "accessor", "getter", "setter"]), 0);
}
