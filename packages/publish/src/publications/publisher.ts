import { misuse } from "../errors.js";
import { toType } from "../types/composites.js";
import type { TypeLike } from "../types/prop-type.js";
import { declaratorOf, setDeclarator } from "./declarators.js";
import { Descriptor, type PropDescriptor } from "./descriptor.js";
import { adopt } from "./ownership.js";
import { openDeclarations, type Shape, shapeOf } from "./registry.js";

/** The published properties of an object: those of base classes first, then in source order. */
export interface PropertyPublisher {
  /** The object whose descriptor leads to this publisher, or `undefined` for a root. */
  declarator: object | undefined;
  readonly publicationCount: number;
  /** Throws a `RangeError` unless `0 <= index < publicationCount`. */
  publicationFromIndex(index: number): PropDescriptor;
  publicationFromName(name: string): PropDescriptor | undefined;
  /** As `publicationFromName`, but typed. Throws if the property has another type. */
  publication<T>(name: string, type: TypeLike<T>): PropDescriptor<T> | undefined;
}

interface Table {
  readonly shape: Shape;
  readonly descriptors: readonly PropDescriptor[];
}

const tables = new WeakMap<object, Table>();
/** For an object that is no publisher itself, the one that stands in for it; and the reverse. */
const standIns = new WeakMap<object, PropertyPublisher>();
const subjects = new WeakMap<object, object>();
const IS_PUBLISHER = /* @__PURE__ */ Symbol("publisher");

/** The object that has the properties, given either it or its publisher. */
export function subjectOf(object: object): object {
  return subjects.get(object) ?? object;
}

function tableOf(publisher: object): Table {
  const subject = subjectOf(publisher);
  const shape = shapeOf(subject);
  let table = tables.get(subject);
  if (table === undefined || table.shape !== shape) {
    for (const one of shape.publications) if (one.owns) adopt(subject, one.peek(subject));
    table = { shape, descriptors: shape.publications.map((one) => new Descriptor(subject, one)) };
    tables.set(subject, table);
  }
  return table;
}

// biome-ignore lint/suspicious/noExplicitAny: TypeScript demands this signature of a mixin's base
type MixinBase<T = object> = abstract new (...args: any[]) => T;

/** A subclass of `Base` that is a `PropertyPublisher`, for a class that cannot extend `Publisher`. */
export function withPublisher<Base extends MixinBase>(
  Base: Base,
): Base & MixinBase<PropertyPublisher> {
  abstract class Publishing extends Base implements PropertyPublisher {
    get [IS_PUBLISHER](): true {
      return true;
    }

    get declarator(): object | undefined {
      return declaratorOf(subjectOf(this)) ?? undefined;
    }

    set declarator(declarator: object | undefined) {
      setDeclarator(subjectOf(this), declarator);
    }

    get publicationCount(): number {
      return tableOf(this).descriptors.length;
    }

    publicationFromIndex(index: number): PropDescriptor {
      const { descriptors } = tableOf(this);
      if (Number.isInteger(index) && index >= 0 && index < descriptors.length) {
        return descriptors[index];
      }
      const problem = `No publication has the index ${index}; there are ${descriptors.length}`;
      throw Object.assign(new RangeError(problem), { code: "bad-index" });
    }

    publicationFromName(name: string): PropDescriptor | undefined {
      const { shape, descriptors } = tableOf(this);
      const index = shape.indexes.get(name);
      return index === undefined ? undefined : descriptors[index];
    }

    publication<T>(name: string, type: TypeLike<T>): PropDescriptor<T> | undefined {
      const wanted = toType(type);
      const found = this.publicationFromName(name);
      if (found !== undefined && !found.type.equals(wanted)) {
        throw misuse("wrong-type", `"${name}" has the type ${found.type.name}, not ${wanted.name}`);
      }
      return found as PropDescriptor<T> | undefined;
    }
  }
  openDeclarations(Publishing);
  return Publishing;
}

const PublisherBase: new () => PropertyPublisher = /* @__PURE__ */ withPublisher(class {});

/** A base class whose instances are their own `PropertyPublisher`. */
export class Publisher extends PublisherBase {}

/** The publisher of any object whose class has publications; always the same one. */
export function publisherOf(object: object): PropertyPublisher {
  tableOf(object);
  if (IS_PUBLISHER in object) return object as object as PropertyPublisher;
  let standIn = standIns.get(object);
  if (standIn === undefined) {
    standIn = new Publisher();
    standIns.set(object, standIn);
    subjects.set(standIn, object);
  }
  return standIn;
}
