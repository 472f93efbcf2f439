// The validity constraints of XML 1.0 that a DTD can break by itself.
import type {
  AttributeDefinition,
  Declarations,
  ElementDeclaration,
  Position,
} from "@scan/xml-cursor";
import { MAX_NESTING } from "../limits.js";
import { quote } from "../wording.js";
import { type ElementType, type ElementTypes, isTooDeep } from "./element-types.js";

type Faults = Generator<[reason: string, position: Position], void, undefined>;

function firstRepeat(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}

function elementProblem(declaration: ElementDeclaration, type: ElementType): string | undefined {
  const { content, model } = declaration;
  if (type.declaration !== declaration) return "is declared twice";
  if (model && isTooDeep(model))
    return `has a content model that nests more than ${MAX_NESTING} deep`;
  if (content !== "mixed" || !model || model.kind === "name") return undefined;
  const repeat = firstRepeat(
    model.items.flatMap((item) => (item.kind === "name" ? item.name : [])),
  );
  return repeat && `lists ${quote(repeat)} twice in its mixed content`;
}

function attributeProblem(
  definition: AttributeDefinition,
  element: ElementType,
  notations: ReadonlySet<string>,
): string | undefined {
  const { name, type, tokens, value } = definition;
  const repeat = firstRepeat(tokens);
  if (repeat) return `lists ${quote(repeat)} twice`;
  if (type === "ID" && value !== null) return "is an ID, so it must be #IMPLIED or #REQUIRED";
  if (type === "NOTATION") {
    if (element.declaration?.content === "empty")
      return "is a NOTATION, which an EMPTY element cannot have";
    const unknown = tokens.find((token) => !notations.has(token));
    if (unknown) return `lists the undeclared notation ${quote(unknown)}`;
  }
  const rule = element.attributes.get(name);
  const expected = value !== null && rule?.definition === definition && rule.check(value);
  return expected ? `has the default ${quote(value as string)}; expected ${expected}` : undefined;
}

function* attributeFaults(
  { attributes }: Declarations,
  types: ElementTypes,
  notations: ReadonlySet<string>,
): Faults {
  const taken = new Set<string>();
  for (const definition of attributes) {
    const { element, name, type, position } = definition;
    const elementType = types.get(element) as ElementType;
    let problem = attributeProblem(definition, elementType, notations);
    const binds = elementType.attributes.get(name)?.definition === definition;
    if (
      binds &&
      (type === "ID" || type === "NOTATION") &&
      taken.size === taken.add(`${type} ${element}`).size
    ) {
      problem ??= `is its second ${type} attribute`;
    }
    if (problem) yield [`The attribute ${quote(name)} of ${quote(element)} ${problem}`, position];
  }
}

export function* declarationFaults(declarations: Declarations, types: ElementTypes): Faults {
  for (const position of declarations.improperNesting) {
    yield [
      "A declaration, group or section must end in the parameter entity where it begins",
      position,
    ];
  }
  for (const declaration of declarations.elements) {
    const problem = elementProblem(declaration, types.get(declaration.name) as ElementType);
    if (problem) yield [`The element ${quote(declaration.name)} ${problem}`, declaration.position];
  }
  const notations = new Set<string>();
  for (const { name, position } of declarations.notations) {
    if (notations.has(name)) yield [`The notation ${quote(name)} is declared twice`, position];
    notations.add(name);
  }
  for (const { name, notationName, position } of declarations.entities) {
    if (notationName === null || notations.has(notationName)) continue;
    yield [
      `The entity ${quote(name)} has the undeclared notation ${quote(notationName)}`,
      position,
    ];
  }
  yield* attributeFaults(declarations, types, notations);
}
