// `unique`, `key` and `keyref`. XML Schema Part 1 §3.11.
import type { IdentityConstraint } from "../components/components.js";
import { ConstraintSet } from "../components/constraint-set.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { counted, quote, showName } from "../wording.js";
import type { Compiler } from "./compiler.js";
import { parsePaths } from "./paths.js";

function resolveKey(compiler: Compiler, keyref: IdentityConstraint, node: SchemaNode): void {
  const named = compiler.expand(node, "refer", node.attributes.refer as string);
  const key = compiler.constraints.get(named.namespace, named.name);
  if (!key || key.kind === "keyref") {
    node.fail(
      "unresolved-reference",
      `No key or unique constraint is named ${showName(named)}`,
      "refer",
    );
  }
  if (key.fields.length !== keyref.fields.length) {
    const reason = `The keyref ${quote(keyref.name)} needs ${counted(key.fields.length, "field")}, as ${quote(key.name)} has`;
    node.fail("invalid-identity-constraint", reason);
  }
  keyref.key = key;
}

function readConstraint(compiler: Compiler, node: SchemaNode): IdentityConstraint {
  const { namespace, name } = node.globalName;
  if (compiler.constraints.get(namespace, name)) {
    node.fail(
      "duplicate-definition",
      `The identity constraint ${quote(name)} is defined twice`,
      "name",
    );
  }
  const [selector, ...fields] = node.children.map((child) => {
    const source = child.attributes.xpath as string;
    const parse = () => parsePaths(source, child.scope, child.tag === "field");
    return { source, paths: child.attempt(parse, "xpath") };
  });
  const kind = node.tag as IdentityConstraint["kind"];
  const constraint = {
    kind,
    name,
    selector: selector.paths,
    fields,
    key: undefined,
  };
  compiler.constraints.set(namespace, name, constraint);
  if (kind === "keyref") compiler.checkLater(node, () => resolveKey(compiler, constraint, node));
  return constraint;
}

export function readIdentityConstraints(
  compiler: Compiler,
  element: SchemaNode,
): ConstraintSet | undefined {
  const nodes = element.children.filter(({ tag }) => !tag.endsWith("Type"));
  return nodes.length === 0
    ? undefined
    : new ConstraintSet(nodes.map((node) => readConstraint(compiler, node)));
}
