import { ArrayType, innermost, isObject, present, type Type } from "../types/composites.js";
import { ScalarType } from "../types/scalars.js";
import { copyValue } from "../types/values.js";
import type { Access } from "./descriptor.js";
import { type PropertyPublisher, publisherOf, subjectOf } from "./publisher.js";
import { findShapeOf, shapeOf } from "./registry.js";

/** The root, a property or an item of a list, as `inspect` found it. */
export interface InspectedNode {
  /** The property's name, the item's index, or `""` for the root. */
  name: string;
  /** The way from the root, as in `items[2].title`. */
  path: string;
  /** The name of the type. */
  type: string;
  access: Access;
  /** A copy of the value, unless it is or holds objects with publications. */
  value?: unknown;
  /** The properties of an owned object, or the items of a list of objects. */
  children?: InspectedNode[];
  /** For an object that is shown elsewhere, its path; `null` if it is outside the tree. */
  target?: string | null;
}

function follow(from: unknown, step: string): unknown {
  if (Array.isArray(from)) return /^\d+$/.test(step) ? from[Number(step)] : undefined;
  if (findShapeOf(from) === undefined) return undefined;
  const descriptor = publisherOf(from as object).publicationFromName(step);
  return descriptor?.access === "write" ? undefined : descriptor?.get();
}

/**
 * The publisher at a path of published names, such as `"style.font"` or `"items[2].image"`, or
 * `undefined` if the path leads to none. The empty path is the root.
 */
export function findPublisher(root: object, path: string): PropertyPublisher | undefined {
  let found: unknown = subjectOf(publisherOf(root));
  const steps = path === "" ? [] : path.replace(/\[(\d+)\]/g, ".$1").split(".");
  for (const step of steps) found = follow(found, step);
  return findShapeOf(found) && publisherOf(found as object);
}

class Inspection {
  /** Where each object is shown. It grows while it is walked, which stands in for recursion. */
  readonly #homes = new Map<object, InspectedNode>();
  readonly #pointers: [InspectedNode, object][] = [];

  run(root: object): InspectedNode {
    const type = `object<${shapeOf(root).name}>`;
    const tree: InspectedNode = { name: "", path: "", type, access: "read" };
    this.#homes.set(root, tree);
    for (const [object, node] of this.#homes) node.children = this.#properties(object, node.path);
    for (const [node, object] of this.#pointers)
      node.target = this.#homes.get(object)?.path ?? null;
    return tree;
  }

  #properties(object: object, parentPath: string): InspectedNode[] {
    const publisher = publisherOf(object);
    return Array.from({ length: publisher.publicationCount }, (_, index) => {
      const descriptor = publisher.publicationFromIndex(index);
      const { name, type, access } = descriptor;
      const path = parentPath === "" ? name : `${parentPath}.${name}`;
      const node: InspectedNode = { name, path, type: type.name, access };
      return access === "write" ? node : this.#fill(node, type as Type, descriptor.get());
    });
  }

  #fill(node: InspectedNode, type: Type, value: unknown): InspectedNode {
    const held = present(type);
    if (innermost(held) instanceof ScalarType || !isObject(value)) {
      node.value = copyValue(type, value);
    } else if (held instanceof ArrayType && Array.isArray(value)) {
      node.children = Array.from(value, (item, index) => {
        const path = `${node.path}[${index}]`;
        const child = { name: String(index), path, type: held.item.name, access: node.access };
        return this.#fill(child, held.item, item);
      });
    } else if (held.kind === "reference" || this.#homes.has(value)) {
      this.#pointers.push([node, value]);
    } else if (findShapeOf(value) === undefined) {
      node.value = value;
    } else {
      this.#homes.set(value, node);
    }
    return node;
  }
}

/** A plain tree of the names, types and values below `root`. It has no cycles, whatever `root` has. */
export function inspect(root: object): InspectedNode {
  return new Inspection().run(subjectOf(root));
}
