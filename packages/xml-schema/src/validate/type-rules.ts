import { internalize } from "@scan/core";
import type { AttributeUse, ElementDeclaration, Type } from "../components/components.js";
import { simpleContentOf } from "../components/derivation.js";
import { ContentModel, type ContentState } from "../content/content-model.js";
import type { Wildcard } from "../content/wildcard.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import { indexByName, type NameMap } from "../names.js";
import type { TextRule } from "./open-elements.js";

const TEXT_RULES = { empty: "none", simple: "value", elements: "blanks", mixed: "any" } as const;

function withSharedName({ namespace, name, type, value, isRequired }: AttributeUse): AttributeUse {
  return { namespace, name: internalize(name), type, value, isRequired };
}

/** What a type asks of an element, in one shape for all types and ready to be looked up. */
export class TypeRules {
  readonly isAbstract: boolean;
  readonly text: TextRule;
  readonly valueType: SimpleType | undefined;
  readonly start: ContentState<ElementDeclaration> | undefined;
  readonly uses: readonly AttributeUse[];
  readonly usesByName: NameMap<AttributeUse>;
  /** The uses in no namespace, which are found by the name as it is written. */
  readonly plainUses = new Map<string, AttributeUse>();
  readonly wildcard: Wildcard | undefined;
  readonly requiredCount: number;
  /** The optional uses that have a default or fixed value. */
  readonly defaulted: readonly AttributeUse[];
  /** Whether a default could refer to an ID or an entity. */
  readonly hasReferringDefault: boolean;
  /** Whether a tag without attributes needs a look too. */
  readonly mindsAbsence: boolean;
  /** Whether a valid text is all that an element without attributes needs. */
  readonly isPlainValue: boolean;

  constructor(type: Type) {
    const complex = type.kind === "complex" ? type : undefined;
    const content = complex?.content;
    this.isAbstract = complex?.isAbstract ?? false;
    this.valueType = simpleContentOf(type);
    this.text = this.valueType?.acceptsAll ? "any" : TEXT_RULES[content?.kind ?? "simple"];
    this.start =
      content && "particle" in content ? new ContentModel(content.particle).start : undefined;
    this.uses = complex?.attributes.uses.map(withSharedName) ?? [];
    this.usesByName = indexByName(this.uses);
    for (const use of this.uses) if (use.namespace === null) this.plainUses.set(use.name, use);
    this.wildcard = complex?.attributes.wildcard;
    this.requiredCount = this.uses.filter((use) => use.isRequired).length;
    this.defaulted = this.uses.filter((use) => use.value && !use.isRequired);
    this.hasReferringDefault = this.defaulted.some((use) => use.type.hasRoles);
    this.mindsAbsence = this.requiredCount > 0 || this.hasReferringDefault;
    this.isPlainValue = this.valueType?.hasRoles === false && !this.mindsAbsence;
  }
}

const rulesByType = /* @__PURE__ */ new WeakMap<Type, TypeRules>();

export function rulesOf(type: Type): TypeRules {
  let rules = rulesByType.get(type);
  if (!rules) {
    rules = new TypeRules(type);
    rulesByType.set(type, rules);
  }
  return rules;
}
