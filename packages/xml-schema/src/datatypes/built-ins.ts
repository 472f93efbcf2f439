// The built-in simple types of XML Schema Part 2 §3.
import { isXmlName, isXmlNCName, isXsdInteger } from "@scan/core";
import { XSD_NAMESPACE } from "../names.js";
import { decimalComparer } from "./decimal.js";
import { createPrimitives, type LexicalForm, type Primitive } from "./primitives.js";
import { type BoundFacet, listType, type Role, SimpleType } from "./simple-type.js";

const FIRST_SUBTAG = /^[A-Za-z]{1,8}(?:-|$)/;
const FAULTY_SUBTAG = /[^A-Za-z\d-]|--|-$|[^-]{9}/;

export function isNameToken(text: string): boolean {
  return text !== "" && isXmlName(`_${text}`);
}

function isLanguage(text: string): boolean {
  return FIRST_SUBTAG.test(text) && !FAULTY_SUBTAG.test(text);
}

// Every value is checked through these two, which is fastest if all have the same fields.
function uniformForm({ expected, accepts, allowsBlanks, isWhole }: LexicalForm): LexicalForm {
  return { expected, accepts, allowsBlanks, isWhole };
}

function uniformPrimitive({ name, form, canonical, length, comparer }: Primitive): Primitive {
  return { name, form: uniformForm(form), canonical, length, comparer };
}

class BuiltIns {
  readonly types = new Map<string, SimpleType>();

  constructor() {
    const root = this.#add("anySimpleType", new SimpleType(undefined));
    root.acceptsAll = true;
    for (const primitive of createPrimitives().map(uniformPrimitive)) {
      const type = this.#add(primitive.name, root.derive());
      type.variety = "atomic";
      type.primitive = primitive;
      type.form = primitive.form;
      type.acceptsAll = primitive.name === "string";
      type.checksAsWritten = !type.acceptsAll;
      if (!type.acceptsAll) type.facets.whiteSpace = "collapse";
    }
    this.#addStrings();
    this.#addIntegers();
  }

  #get(name: string): SimpleType {
    return this.types.get(name) as SimpleType;
  }

  #add(name: string, type: SimpleType): SimpleType {
    type.namespace = XSD_NAMESPACE;
    type.name = name;
    this.types.set(name, type);
    return type;
  }

  #derive(name: string, base: string, form?: LexicalForm): SimpleType {
    const type = this.#add(name, this.#get(base).derive());
    if (form) type.form = uniformForm(form);
    type.acceptsAll &&= form === undefined;
    type.checksAsWritten ||= form !== undefined;
    return type;
  }

  #addStrings(): void {
    this.#derive("normalizedString", "string").facets.whiteSpace = "replace";
    this.#derive("token", "normalizedString").facets.whiteSpace = "collapse";
    this.#derive("language", "token", {
      expected: "a language such as en-GB",
      accepts: isLanguage,
    });
    this.#derive("NMTOKEN", "token", { expected: "a name token", accepts: isNameToken });
    this.#derive("Name", "token", { expected: "an XML name", accepts: isXmlName });
    this.#derive("NCName", "Name", { expected: "an XML name with no colon", accepts: isXmlNCName });
    for (const role of ["ID", "IDREF", "ENTITY"] satisfies Role[]) {
      Object.assign(this.#derive(role, "NCName"), { role, hasRoles: true });
    }
    const lists = { NMTOKENS: "NMTOKEN", IDREFS: "IDREF", ENTITIES: "ENTITY" };
    for (const [name, item] of Object.entries(lists)) {
      this.#add(name, listType(this.#get("anySimpleType"), this.#get(item))).facets.minLength = 1;
    }
  }

  #addIntegers(): void {
    const form = { expected: "a whole number", accepts: isXsdInteger, isWhole: true };
    const { facets } = this.#derive("integer", "decimal", form);
    facets.fractionDigits = 0;
    facets.fixed = ["fractionDigits"];
    this.#addRange("nonPositiveInteger", "integer", undefined, 0n);
    this.#addRange("negativeInteger", "nonPositiveInteger", undefined, -1n);
    this.#addRange("nonNegativeInteger", "integer", 0n, undefined);
    this.#addRange("positiveInteger", "nonNegativeInteger", 1n, undefined);
    let [signedBase, unsignedBase] = ["integer", "nonNegativeInteger"];
    for (const [name, bits] of Object.entries({ Long: 64n, Int: 32n, Short: 16n, Byte: 8n })) {
      const half = 1n << (bits - 1n);
      this.#addRange(name.toLowerCase(), signedBase, -half, half - 1n);
      this.#addRange(`unsigned${name}`, unsignedBase, 0n, 2n * half - 1n);
      [signedBase, unsignedBase] = [name.toLowerCase(), `unsigned${name}`];
    }
  }

  #addRange(name: string, base: string, min: bigint | undefined, max: bigint | undefined): void {
    const bound = (facet: BoundFacet, value: bigint | undefined) =>
      value === undefined
        ? []
        : [{ facet, text: `${value}`, compare: decimalComparer(`${value}`) }];
    const { facets } = this.#derive(name, base);
    facets.bounds = [...bound("minInclusive", min), ...bound("maxInclusive", max)];
  }
}

let builtIns: BuiltIns | undefined;

export function findBuiltIn(name: string): SimpleType | undefined {
  builtIns ??= new BuiltIns();
  return builtIns.types.get(name);
}

/** For a name that is known to be built in. */
export function builtIn(name: string): SimpleType {
  return findBuiltIn(name) as SimpleType;
}
