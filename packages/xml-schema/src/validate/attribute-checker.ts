// Element Locally Valid (Complex Type), clauses 3 to 5. XML Schema Part 1 §3.4.4.
import type { NodeView } from "@scan/xml-cursor";
import type { AttributeDeclaration, AttributeUse, Globals } from "../components/components.js";
import { builtIn } from "../datatypes/built-ins.js";
import { XMLNS_NAMESPACE, XSI_NAMESPACE } from "../names.js";
import { listOf, quote, showInScope } from "../wording.js";
import type { IdentityChecker } from "./identity-checker.js";
import type { References } from "./references.js";
import type { Report } from "./report.js";
import type { TypeRules } from "./type-rules.js";
import { checkConstrained, noteRoles } from "./values.js";

/** The attributes of the `xsi:` namespace, which any element may have, and their types. */
const INSTANCE_ATTRIBUTES: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ["type", "QName"],
  ["nil", "boolean"],
  ["schemaLocation", "token"],
  ["noNamespaceSchemaLocation", "token"],
]);

export class AttributeChecker {
  /** How many attributes of the current tag are IDs that a wildcard let in. */
  #wildIds = 0;

  constructor(
    readonly globals: Globals,
    readonly report: Report,
    readonly references: References,
    readonly identity: IdentityChecker,
  ) {}

  /** Checks the `count` attributes of the start tag `node`. */
  check(node: NodeView, count: number, rules: TypeRules): void {
    let required = 0;
    this.#wildIds = 0;
    for (let index = 0; index < count; index++) {
      const use =
        rules.plainUses.get(node.attributeName(index)) ?? this.#findQualified(node, index, rules);
      if (use === undefined) continue;
      if (use.isRequired) required++;
      if (!use.type.acceptsAll || use.value?.isFixed || this.identity.wantsAttributes) {
        this.#checkValue(node, index, use);
      }
    }
    if (required < rules.requiredCount) this.#reportMissing(node, rules);
    if (rules.hasReferringDefault || this.identity.wantsAttributes)
      this.#applyDefaults(node, rules);
  }

  /** The use of an attribute in a namespace. Deals with the attribute itself if there is none. */
  #findQualified(node: NodeView, index: number, rules: TypeRules): AttributeUse | undefined {
    const namespace = node.attributeNamespaceURI(index);
    if (namespace === XMLNS_NAMESPACE) return undefined;
    const name = node.attributeLocalName(index);
    const use =
      rules.uses.length > rules.plainUses.size ? rules.usesByName.get(namespace, name) : undefined;
    if (use) return use;
    const instanceType = namespace === XSI_NAMESPACE ? INSTANCE_ATTRIBUTES.get(name) : undefined;
    const { wildcard } = rules;
    if (instanceType) this.#offerUndeclared(node, index, instanceType);
    else if (!wildcard?.allows(namespace)) this.#refuse(node, index, rules);
    else if (wildcard.processing !== "skip") {
      const declaration = this.globals.attributes.get(namespace, name);
      if (declaration) this.#checkWild(node, index, declaration, rules);
      else if (wildcard.processing === "lax") this.#offerUndeclared(node, index, "string");
      else {
        const reason = `The attribute ${quote(node.attributeName(index))} needs a declaration here, but the schema has none`;
        this.report.add("unexpected-attribute", reason, node, index);
      }
    }
    return undefined;
  }

  #offerUndeclared(node: NodeView, index: number, typeName: string): void {
    if (!this.identity.wantsAttributes) return;
    const [type, text] = [builtIn(typeName), node.attributeValue(index)];
    const named = {
      namespace: node.attributeNamespaceURI(index),
      name: node.attributeLocalName(index),
    };
    const isValid = checkConstrained(type, text, node, undefined) === undefined;
    this.identity.offerAttribute(
      named,
      isValid ? { type, text, scope: node } : "spoilt",
      node,
      index,
    );
  }

  #checkWild(
    node: NodeView,
    index: number,
    declaration: AttributeDeclaration,
    rules: TypeRules,
  ): void {
    this.#checkValue(node, index, declaration);
    if (declaration.type.role !== "ID") return;
    if (++this.#wildIds > 1 || rules.uses.some(({ type }) => type.role === "ID")) {
      const reason = `The attribute ${quote(node.attributeName(index))} would be a second ID of ${quote(node.name)}`;
      this.report.add("unexpected-attribute", reason, node, index);
    }
  }

  #checkValue(node: NodeView, index: number, declaration: AttributeDeclaration): void {
    const { type } = declaration;
    const text = node.attributeValue(index);
    const expected = checkConstrained(type, text, node, declaration.value);
    if (expected !== undefined) this.report.addBadAttribute(expected, node, index);
    else if (type.hasRoles) noteRoles(this.references, type, text, node, index);
    if (!this.identity.wantsAttributes) return;
    const value = expected === undefined ? { type, text, scope: node } : "spoilt";
    this.identity.offerAttribute(declaration, value, node, index);
  }

  #reportMissing(node: NodeView, { uses }: TypeRules): void {
    for (const use of uses) {
      if (!use.isRequired || node.attributeNS(use.namespace, use.name) !== undefined) continue;
      const reason = `The element ${quote(node.name)} needs the attribute ${showInScope(use, node.namespacesInScope(), true)}`;
      this.report.add("missing-attribute", reason, node);
      this.identity.offerAttribute(use, "spoilt", node, -1);
    }
  }

  /** A default matters only if it is a reference or a field. */
  #applyDefaults(node: NodeView, { defaulted }: TypeRules): void {
    for (const use of defaulted) {
      const { type, value } = use;
      if (!value || !(type.hasRoles || this.identity.wantsAttribute(use))) continue;
      if (node.attributeNS(use.namespace, use.name) !== undefined) continue;
      if (type.hasRoles) noteRoles(this.references, type, value.text, node, -1, value.scope);
      this.identity.offerAttribute(use, { type, ...value }, node, -1);
    }
  }

  #refuse(node: NodeView, index: number, { uses, wildcard }: TypeRules): void {
    const inScope = node.namespacesInScope();
    const allowed = uses.map((use) => showInScope(use, inScope, true));
    if (wildcard) allowed.push(wildcard.describe("attribute"));
    const hint = allowed.length > 0 ? `expected ${listOf(allowed)}` : "it takes none";
    const reason = `The element ${quote(node.name)} cannot have the attribute ${quote(node.attributeName(index))}; ${hint}`;
    this.report.add("unexpected-attribute", reason, node, index);
  }
}
