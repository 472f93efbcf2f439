import type { Globals } from "../components/components.js";
import { assemble } from "../documents/assemble.js";
import type { Space } from "../documents/definitions.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { resolveLimits } from "../limits.js";
import { indexByName, type Named, type NameMap } from "../names.js";
import type { SchemaOptions, SchemaSource } from "../options.js";
import { buildAttribute, buildAttributeGroup } from "./attributes.js";
import { Compiler } from "./compiler.js";
import { completeElement, declareElement } from "./elements.js";
import { buildNamedGroup } from "./particles.js";
import { compileType } from "./types.js";

function compileDefinition(compiler: Compiler, node: SchemaNode): void {
  const { tag, attributes } = node;
  if (tag === "element") compiler.once(node, declareElement);
  else if (tag === "attribute") compiler.once(node, buildAttribute);
  else if (tag === "attributeGroup") compiler.once(node, buildAttributeGroup);
  else if (tag === "group") compiler.once(node, buildNamedGroup);
  else if (tag !== "notation") compileType(compiler, node);
  else if ((attributes.public ?? attributes.system) === undefined) {
    node.fail("invalid-schema", '"notation" needs "public" or "system"');
  }
}

/** Compiles and checks every definition, whether or not anything uses it. */
export function compileGlobals(sources: readonly SchemaSource[], options: SchemaOptions): Globals {
  const limits = resolveLimits(options.limits);
  const definitions = assemble(sources, options, limits.documents);
  const compiler = new Compiler(definitions, limits);
  for (const node of definitions.nodes) compileDefinition(compiler, node);
  for (const [element, node] of compiler.elements) completeElement(compiler, element, node);
  for (const [node, check] of compiler.checks) node.attempt(check);

  const componentsIn = <Component extends Named>(space: Space): NameMap<Component> =>
    indexByName(
      definitions
        .in(space)
        .values()
        .map(({ component }) => component as Component),
    );
  return {
    elements: componentsIn("element"),
    attributes: componentsIn("attribute"),
    types: componentsIn("type"),
  };
}
