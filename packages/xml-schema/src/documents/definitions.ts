import { findBuiltInType } from "../components/derivation.js";
import { isSameName, NameMap, type Namespace } from "../names.js";
import { quote, showName } from "../wording.js";
import type { SchemaNode } from "./schema-node.js";

/** The kinds of global definition. Each has its own names. */
export type Space = "type" | "element" | "attribute" | "group" | "attributeGroup" | "notation";

function spaceOf({ tag }: SchemaNode): Space {
  return tag === "simpleType" || tag === "complexType" ? "type" : (tag as Space);
}

/** The references to groups of the kind `tag` below `node`, but for those in elements' types. */
function groupReferences(node: SchemaNode, tag: string): SchemaNode[] {
  return node.children.flatMap((child) => {
    if (child.tag === "element") return [];
    return child.tag === tag ? [child] : groupReferences(child, tag);
  });
}

/** The places where a redefinition names itself, and so means what it replaces. */
export function selfReferences(node: SchemaNode): SchemaNode[] {
  const isType = spaceOf(node) === "type";
  const derivations = node.tag === "simpleType" ? node.children : node.children[0]?.children;
  return (isType ? (derivations ?? []) : groupReferences(node, node.tag)).filter((candidate) => {
    const reference = candidate.attributes[isType ? "base" : "ref"];
    return reference !== undefined && isSameName(candidate.expand(reference), node.globalName);
  });
}

/** The global definitions of all of a schema's documents. */
export class Definitions {
  /** In the order read, with those that were redefined. */
  readonly nodes: SchemaNode[] = [];
  /** For each namespace with a document that was not loaded, a sentence that says so. */
  readonly unloaded = new Map<Namespace, string>();
  readonly #spaces = new Map<Space, NameMap<SchemaNode>>();

  in(space: Space): NameMap<SchemaNode> {
    let names = this.#spaces.get(space);
    if (!names) {
      names = new NameMap();
      this.#spaces.set(space, names);
    }
    return names;
  }

  add(node: SchemaNode): void {
    const space = spaceOf(node);
    const named = node.globalName;
    // The schema for schemas spells out the built-in types.
    if (space === "type" && findBuiltInType(named)) return;
    const earlier = this.in(space).get(named.namespace, named.name);
    if (earlier) {
      const { file, line } = earlier.error("duplicate-definition", "").position;
      const place = file === undefined ? `line ${line}` : `line ${line} of ${file}`;
      const reason = `The ${space} ${showName(named)} is already defined at ${place}`;
      node.fail("duplicate-definition", reason, "name");
    }
    this.in(space).set(named.namespace, named.name, node);
    this.nodes.push(node);
  }

  /** Puts a child of `redefine` in the place of its namesake. XML Schema Part 1 §4.2.2. */
  redefine(node: SchemaNode, redefined: ReadonlySet<SchemaNode>): void {
    const { namespace, name } = node.globalName;
    const names = this.in(spaceOf(node));
    const original = names.get(namespace, name);
    const subject = `The ${node.tag} ${quote(name)}`;
    if (original?.tag !== node.tag || !redefined.has(original.root)) {
      const problem = original?.original ? "is redefined twice" : "is not in the redefined schema";
      node.fail("invalid-redefine", `${subject} ${problem}`, "name");
    }
    const [reference, second] = selfReferences(node);
    if (spaceOf(node) === "type" && !reference) {
      node.fail("invalid-redefine", `${subject} must have itself as its base, to be redefined`);
    }
    second?.fail("invalid-redefine", `${subject} may refer to itself only once`);
    const { minOccurs = "1", maxOccurs = "1" } = reference?.attributes ?? {};
    if (Number(minOccurs) !== 1 || Number(maxOccurs) !== 1) {
      reference.fail("invalid-redefine", `${subject} must occur exactly once in its redefinition`);
    }
    node.original = original;
    if (reference) reference.original = original;
    names.set(namespace, name, node);
    this.nodes.push(node);
  }
}
