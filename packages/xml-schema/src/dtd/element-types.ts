import type { ContentParticle, Declarations, ElementDeclaration } from "@scan/xml-cursor";
import { type Expression, group, leaf } from "../automaton/expression.js";
import { ContentModel, type ContentState } from "../content/content-model.js";
import type { ElementTerm, Term } from "../content/terms.js";
import { Wildcard } from "../content/wildcard.js";
import { MAX_NESTING } from "../limits.js";
import { AttributeRule } from "./attribute-types.js";

/** All that a DTD says of one name. It knows no namespaces, so the name has its prefix. */
export class ElementType implements ElementTerm {
  readonly kind = "element";
  readonly namespace = null;
  declaration: ElementDeclaration | undefined = undefined;
  /** `undefined` for `EMPTY`. */
  start: ContentState<ElementType> | undefined = undefined;
  readonly attributes = new Map<string, AttributeRule>();
  readonly required: string[] = [];

  constructor(readonly name: string) {}
}

/** The particles of a model level by level, since a DTD can nest them to any depth. */
export function isTooDeep(model: ContentParticle): boolean {
  let level = [model];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > MAX_NESTING) return true;
    level = level.flatMap((particle) => (particle.kind === "name" ? [] : particle.items));
  }
  return false;
}

/** The element types of a DTD, where the first declaration of a name binds. */
export class ElementTypes {
  /** For `ANY`, and for the children of an element that has no usable declaration. */
  readonly anything = new ContentModel<ElementType>(
    leaf(new Wildcard(true, new Set(), "strict"), 0, Infinity),
  ).start;
  readonly #types = new Map<string, ElementType>();

  constructor({ elements, attributes }: Declarations, hasNamespaces: boolean) {
    for (const declaration of elements) this.#named(declaration.name).declaration ??= declaration;
    for (const definition of attributes) {
      const type = this.#named(definition.element);
      if (type.attributes.has(definition.name)) continue;
      type.attributes.set(definition.name, new AttributeRule(definition, hasNamespaces));
      if (definition.presence === "required") type.required.push(definition.name);
    }
  }

  get(name: string): ElementType | undefined {
    return this.#types.get(name);
  }

  /** Builds the model on first use, as a document uses few of a large DTD's elements. */
  startOf(
    type: ElementType,
    { content, model }: ElementDeclaration,
  ): ContentState<ElementType> | undefined {
    if (content === "empty") return undefined;
    type.start ??=
      model && !isTooDeep(model) ? new ContentModel(this.#convert(model)).start : this.anything;
    return type.start;
  }

  #named(name: string): ElementType {
    const type = this.#types.get(name) ?? new ElementType(name);
    this.#types.set(name, type);
    return type;
  }

  #convert(particle: ContentParticle): Expression<Term<ElementType>> {
    const { repeat } = particle;
    const min = repeat === "?" || repeat === "*" ? 0 : 1;
    const max = repeat === "*" || repeat === "+" ? Infinity : 1;
    if (particle.kind === "name") return leaf(this.#named(particle.name), min, max);
    return group(
      particle.kind,
      particle.items.map((item) => this.#convert(item)),
      min,
      max,
    );
  }
}
