// The schema for schemas, XML Schema Part 1 appendix A, as one rule for each use of an element.
import { type Expression, group, leaf } from "../automaton/expression.js";
import { ContentModel } from "../content/content-model.js";
import type { ElementTerm } from "../content/terms.js";
import { PROCESSING } from "../content/wildcard.js";
import { BOUND_FACETS, COUNT_FACETS } from "../datatypes/simple-type.js";
import { WHITE_SPACE } from "../datatypes/white-space.js";
import { XSD_NAMESPACE } from "../names.js";
import {
  count,
  derivations,
  type Form,
  listed,
  maximum,
  namespaces,
  ncName,
  oneOf,
  token,
  typed,
  verbatim,
} from "./attribute-forms.js";

type Part = Rule | Expression<Rule>;

/** What one element of a schema may have. */
export class Rule implements ElementTerm {
  readonly kind = "element";
  readonly namespace = XSD_NAMESPACE;
  readonly forms = new Map<string, Form>();
  readonly required: string[] = [];
  /** Left out where any content is allowed. */
  content: ContentModel<Rule> | undefined = undefined;

  /** A name in `forms` that ends in "!" is of a required attribute. */
  constructor(
    readonly name: string,
    forms: Readonly<Record<string, Form>>,
  ) {
    for (const [key, form] of Object.entries(forms)) {
      const attribute = key.replace("!", "");
      this.forms.set(attribute, form);
      if (attribute !== key) this.required.push(attribute);
    }
  }

  holds(...parts: readonly Part[]): this {
    this.content = new ContentModel(sequence(...parts));
    return this;
  }
}

function particles(parts: readonly Part[]): Expression<Rule>[] {
  return parts.map((part) => (part instanceof Rule ? leaf(part) : part));
}

const sequence = (...parts: readonly Part[]) => group("sequence", particles(parts));
const one = (...parts: readonly Part[]) => group("choice", particles(parts));
const optional = (...parts: readonly Part[]) => group("choice", particles(parts), 0, 1);
const many = (...parts: readonly Part[]) => group("choice", particles(parts), 0, Infinity);

function buildGrammar(): Rule {
  const [qName, uri, boolean] = ["QName", "anyURI", "boolean"].map(typed);
  const form = oneOf("qualified", "unqualified");
  const complexDerivations = derivations("extension", "restriction");
  const blocks = derivations("extension", "restriction", "substitution");
  const named = { "name!": ncName };
  const occurs = { minOccurs: count, maxOccurs: maximum };
  const values = { default: verbatim, fixed: verbatim };
  const wildcard = { namespace: namespaces, processContents: oneOf(...PROCESSING) };

  const annotation = new Rule("annotation", { id: ncName }).holds(
    many(new Rule("appinfo", { source: uri }), new Rule("documentation", { source: uri })),
  );
  const note = optional(annotation);
  /** An element that has an `id`, and may begin with an annotation. */
  const rule = (name: string, forms: Record<string, Form>, ...parts: Part[]): Rule =>
    new Rule(name, { id: ncName, ...forms }).holds(note, ...parts);

  // Simple types
  const localSimple = rule("simpleType", {});
  const facet = (name: string, value: Form) => rule(name, { "value!": value, fixed: boolean });
  const facets = many(
    ...BOUND_FACETS.map((name) => facet(name, verbatim)),
    ...COUNT_FACETS.map((name) =>
      facet(name, name === "totalDigits" ? typed("positiveInteger") : count),
    ),
    facet("whiteSpace", oneOf(...WHITE_SPACE)),
    rule("enumeration", { "value!": verbatim }),
    rule("pattern", { "value!": verbatim }),
  );
  const variety = one(
    rule("restriction", { base: qName }, optional(localSimple), facets),
    rule("list", { itemType: qName }, optional(localSimple)),
    rule("union", { memberTypes: listed(qName) }, many(localSimple)),
  );
  localSimple.holds(note, variety);
  const simpleFinal = derivations("restriction", "list", "union");
  const simpleType = rule("simpleType", { ...named, final: simpleFinal }, variety);

  // Attributes
  const use = oneOf("optional", "required", "prohibited");
  const localAttributeForms = { name: ncName, ref: qName, type: qName, form, use, ...values };
  const attributes = sequence(
    many(
      rule("attribute", localAttributeForms, optional(localSimple)),
      rule("attributeGroup", { "ref!": qName }),
    ),
    optional(rule("anyAttribute", wildcard)),
  );
  const attribute = rule("attribute", { ...named, type: qName, ...values }, optional(localSimple));
  const attributeGroup = rule("attributeGroup", named, attributes);

  // Elements
  const localComplex = rule("complexType", { mixed: boolean });
  const field = rule("field", { "xpath!": token });
  const paths = sequence(rule("selector", { "xpath!": token }), field, many(field));
  const elementParts = sequence(
    optional(localSimple, localComplex),
    many(
      rule("unique", named, paths),
      rule("key", named, paths),
      rule("keyref", { ...named, "refer!": qName }, paths),
    ),
  );
  const elementForms = { type: qName, nillable: boolean, block: blocks, ...values };
  const localForms = { ...elementForms, ...occurs, name: ncName, ref: qName, form };
  const localElement = rule("element", localForms, elementParts);
  const globalForms = { abstract: boolean, final: complexDerivations, ...named };
  const element = rule(
    "element",
    { ...elementForms, ...globalForms, substitutionGroup: qName },
    elementParts,
  );

  // Model groups
  const groupReference = rule("group", { "ref!": qName, ...occurs });
  const nested = [rule("choice", occurs), rule("sequence", occurs)];
  const members = many(
    localElement,
    groupReference,
    ...nested,
    rule("any", { ...wildcard, ...occurs }),
  );
  for (const compositor of nested) compositor.holds(note, members);
  const modelGroup = rule(
    "group",
    named,
    one(
      rule("all", {}, many(localElement)),
      rule("choice", {}, members),
      rule("sequence", {}, members),
    ),
  );

  // Complex types
  const base = { "base!": qName };
  const model = optional(groupReference, rule("all", occurs, many(localElement)), ...nested);
  const simpleDerivation = one(
    rule("restriction", base, optional(localSimple), facets, attributes),
    rule("extension", base, attributes),
  );
  const complexDerivation = one(
    rule("restriction", base, model, attributes),
    rule("extension", base, model, attributes),
  );
  const complexParts = one(
    rule("simpleContent", {}, simpleDerivation),
    rule("complexContent", { mixed: boolean }, complexDerivation),
    sequence(model, attributes),
  );
  localComplex.holds(note, complexParts);
  const complexForms = { ...globalForms, mixed: boolean, block: complexDerivations };
  const complexType = rule("complexType", complexForms, complexParts);

  const redefinable = one(simpleType, complexType, modelGroup, attributeGroup);
  const notation = rule("notation", { ...named, public: token, system: uri });
  return new Rule("schema", {
    id: ncName,
    version: token,
    targetNamespace: uri,
    elementFormDefault: form,
    attributeFormDefault: form,
    blockDefault: blocks,
    finalDefault: derivations("extension", "restriction", "list", "union"),
  }).holds(
    many(
      rule("include", { "schemaLocation!": uri }),
      rule("import", { namespace: uri, schemaLocation: uri }),
      rule("redefine", { "schemaLocation!": uri }).holds(many(annotation, redefinable)),
      annotation,
    ),
    many(sequence(one(element, attribute, redefinable, notation), many(annotation))),
  );
}

let root: Rule | undefined;

/** The rule for `schema`, from which all others are reached. */
export function schemaRule(): Rule {
  root ??= buildGrammar();
  return root;
}
