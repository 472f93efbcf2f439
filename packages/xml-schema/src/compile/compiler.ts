import type { ElementDeclaration, IdentityConstraint } from "../components/components.js";
import type { Definitions, Space } from "../documents/definitions.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { NEWER_TYPES, needsNewer } from "../documents/versioning.js";
import { Fault } from "../errors.js";
import { MAX_NESTING, type SchemaLimits } from "../limits.js";
import { type Named, NameMap, XSD_NAMESPACE } from "../names.js";
import { quote, showName, showNamespace } from "../wording.js";

const UNFINISHED = Symbol("unfinished");

/** What the parts of the compiler share. */
export class Compiler {
  /** The declarations whose types are still to be compiled. The list grows as they are. */
  readonly elements: [ElementDeclaration, SchemaNode][] = [];
  readonly constraints = new NameMap<IdentityConstraint>();
  /** The checks that need all components to be complete. */
  readonly checks: [SchemaNode, () => void][] = [];
  #depth = 0;
  #work = 0;

  constructor(
    readonly definitions: Definitions,
    readonly limits: Required<SchemaLimits>,
  ) {}

  /** Counts work against the limit. Throws a `Fault` past it. */
  readonly spend = (work: number): void => {
    this.#work += work;
    if (this.#work <= this.limits.components) return;
    const reason = `The schema expands to more than ${this.limits.components} components; raise "limits.components" to allow it`;
    throw new Fault("schema-limit", reason);
  };

  /** The ways to read a text multiply with each counter. Throws a `Fault` past the limit. */
  checkNestedCounts(count: number): void {
    const { nestedCounts } = this.limits;
    if (count <= nestedCounts) return;
    const reason = `More than ${nestedCounts} counted repetitions are inside each other; raise "limits.nestedCounts" to allow it`;
    throw new Fault("schema-limit", reason);
  }

  /** Compiles `node` the first time that it is asked for. */
  once<Component>(
    node: SchemaNode,
    build: (compiler: Compiler, node: SchemaNode) => Component,
  ): Component {
    if (node.component === UNFINISHED) {
      const reason = `The ${node.tag} ${quote(node.attributes.name ?? "")} is defined in terms of itself`;
      node.fail("circular-definition", reason);
    }
    if (node.component === undefined) {
      if (++this.#depth > MAX_NESTING) {
        node.fail("schema-limit", `Definitions rest on each other more than ${MAX_NESTING} deep`);
      }
      node.component = UNFINISHED;
      node.component = node.attempt(() => build(this, node));
      this.#depth--;
    }
    return node.component as Component;
  }

  /** Runs `check` once all components are complete. It may throw a `Fault`. */
  checkLater(node: SchemaNode, check: () => void): void {
    this.checks.push([node, check]);
  }

  /** Expands a reference, and checks that its document may use that namespace. §3.15.3. */
  expand(node: SchemaNode, attribute: string, qualified: string): Named {
    const named = node.expand(qualified);
    const { namespace, imports } = node.document;
    const isOwn = named.namespace === namespace || named.namespace === XSD_NAMESPACE;
    if (isOwn || imports.has(named.namespace)) return named;
    const reason = `${quote(qualified)} is in ${showNamespace(named.namespace)}, which this schema document does not import`;
    return node.fail("unresolved-reference", reason, attribute);
  }

  /** The definition that an attribute of `node` refers to. */
  find(
    space: Space,
    node: SchemaNode,
    attribute: string,
    qualified = node.attributes[attribute],
  ): SchemaNode {
    if (node.original) return node.original;
    const named = this.expand(node, attribute, qualified as string);
    const found = this.definitions.in(space).get(named.namespace, named.name);
    if (found) return found;
    if (space === "type" && named.namespace === XSD_NAMESPACE && NEWER_TYPES.includes(named.name)) {
      node.fail("needs-xsd-1.1", needsNewer(`The type ${quote(qualified as string)}`), attribute);
    }
    const cause = this.definitions.unloaded.get(named.namespace);
    const reason = `The ${space} ${showName(named)} is not defined${cause ? `. ${cause}` : ""}`;
    return node.fail(cause ? "schema-not-loaded" : "unresolved-reference", reason, attribute);
  }
}
