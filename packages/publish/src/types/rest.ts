import { isObject } from "./composites.js";
import { ScalarType } from "./scalars.js";

/** An attribute that `t.rest` keeps. Namespace declarations count as attributes. */
export interface RestAttribute {
  /** As it was written, with its prefix. */
  name: string;
  /** Left out if the reading did not resolve the prefix. */
  namespace?: string | null;
  /** Left out if a property holds the value, and would write it the same way. */
  value?: string;
  /** The property that holds the value. */
  mapped?: string;
}

/** An element that `t.rest` keeps. One that is `mapped` holds only what its property does not. */
export interface RestElement {
  /** As it was written, with its prefix. */
  name: string;
  /** Left out if the reading did not resolve the prefix. */
  namespace?: string | null;
  attributes: RestAttribute[];
  content: RestNode[];
  /** The property that holds the value, or the name of a wrapper with a `/` after it. */
  mapped?: string;
  /** Set on a mapped element that was nil, or empty under `empty: "absent"`. */
  absent?: true;
}

/** Text, an element, a comment, a processing instruction or a doctype. */
export type RestNode =
  | string
  | RestElement
  | { comment: string }
  | { target: string; data: string }
  | { doctype: string; publicId: string | null; systemId: string | null };

/** The value of `t.rest`: the object's element, less what its properties hold. It is plain data. */
export interface Rest extends RestElement {
  /** On the root of a document, the version in its XML declaration. */
  xmlVersion?: string;
  /** On the root of a document, what its XML declaration says of `standalone`. */
  standalone?: boolean;
  /** On the root of a document, the nodes before it. */
  before?: RestNode[];
  /** On the root of a document, the nodes after it, and its last line end. */
  after?: RestNode[];
}

export function isElement(node: RestNode): node is RestElement {
  return typeof node !== "string" && "name" in node;
}

type Data = Record<string, unknown>;

const isText = (value: unknown): boolean => typeof value === "string";
const isTextOrNone = (value: unknown): boolean => value === undefined || isText(value);
const isId = (value: unknown): boolean => value === null || isTextOrNone(value);

function isAttribute(data: unknown): boolean {
  if (!isObject(data)) return false;
  const { name, namespace, value, mapped } = data as Data;
  return isText(name) && isId(namespace) && isTextOrNone(mapped) && isText(value ?? mapped);
}

function isLeaf({ comment, target, data, doctype, publicId, systemId }: Data): boolean {
  if (doctype !== undefined) return isText(doctype) && isId(publicId) && isId(systemId);
  return comment === undefined ? isText(target) && isText(data) : isText(comment);
}

function hasElementFields({ name, namespace, attributes, content, mapped }: Data): boolean {
  const hasLists = Array.isArray(attributes) && Array.isArray(content);
  const hasNames = isText(name) && isId(namespace) && isTextOrNone(mapped);
  return hasLists && hasNames && Array.from(attributes).every(isAttribute);
}

/** A deep copy of `value`, or `undefined` unless it is a `Rest`, in which no element stands twice. */
export function copyRest(value: unknown): Rest | undefined {
  if (!isObject(value) || !("name" in value)) return undefined;
  const seen = new Set<unknown>();
  const top: unknown[] = [value];
  const lists = [top];
  for (const list of lists) {
    for (const [index, node] of list.entries()) {
      if (typeof node === "string") continue;
      if (!isObject(node)) return undefined;
      const copy: Data = { ...node };
      list[index] = copy;
      if (!("name" in copy)) {
        if (isLeaf(copy)) continue;
        return undefined;
      }
      if (seen.has(node) || !hasElementFields(copy) || !isTextOrNone(copy.xmlVersion)) {
        return undefined;
      }
      seen.add(node);
      copy.attributes = (copy.attributes as Data[]).map((attribute) => ({ ...attribute }));
      for (const key of ["content", "before", "after"]) {
        const nodes = copy[key];
        if (nodes === undefined) continue;
        if (!Array.isArray(nodes)) return undefined;
        copy[key] = [...nodes];
        lists.push(copy[key] as unknown[]);
      }
    }
  }
  return top[0] as Rest;
}

/** Stands among the scalars, as nothing looks inside its values. Neither format stores it as text. */
export const restType = /* @__PURE__ */ new ScalarType<Rest>("rest", {
  expected: "what t.rest has read, with no element in it twice",
  accepts: (value) => copyRest(value) !== undefined,
  parse: () => undefined,
  print: () => "",
});
