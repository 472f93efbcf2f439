// The attribute types of XML 1.0 §3.3.1.
import { isXmlName, isXmlNCName } from "@scan/core";
import type { AttributeDefinition } from "@scan/xml-cursor";
import { isNameToken } from "../datatypes/built-ins.js";
import type { Expected } from "../datatypes/check.js";
import type { Role } from "../datatypes/simple-type.js";
import { listOf, quote } from "../wording.js";

const ROLES: Readonly<Record<string, Role>> = {
  ID: "ID",
  IDREF: "IDREF",
  IDREFS: "IDREF",
  ENTITY: "ENTITY",
  ENTITIES: "ENTITY",
};

/** A declared attribute. Its values come normalised from the cursor. */
export class AttributeRule {
  readonly role: Role | undefined;
  /** Whether any value will do. */
  readonly acceptsAll: boolean;
  readonly #isList: boolean;
  readonly #tokens: ReadonlySet<string>;
  readonly #hasNamespaces: boolean;

  constructor(
    readonly definition: AttributeDefinition,
    hasNamespaces: boolean,
  ) {
    const { type, tokens, presence } = definition;
    this.role = ROLES[type];
    this.acceptsAll = type === "CDATA" && presence !== "fixed";
    this.#isList = type.endsWith("S");
    this.#tokens = new Set(tokens);
    this.#hasNamespaces = hasNamespaces;
  }

  /** Only a space separates: a tab that a character reference gave is part of its item. */
  itemsOf(value: string): string[] {
    return this.#isList ? value.split(" ") : [value];
  }

  check(value: string): Expected {
    const { type, presence, value: fixed } = this.definition;
    if (presence === "fixed" && value !== fixed) return `the fixed value ${quote(fixed as string)}`;
    if (type === "CDATA") return undefined;
    if (this.#tokens.size > 0) {
      return this.#tokens.has(value) ? undefined : listOf([...this.#tokens].map(quote));
    }
    // Namespaces in XML 1.0 §7 keeps colons out of IDs and of the names of entities.
    const isName = this.#hasNamespaces ? isXmlNCName : isXmlName;
    if (this.itemsOf(value).every(this.role ? isName : isNameToken)) return undefined;
    const noun = this.role ? "name" : "name token";
    const colon = this.role && this.#hasNamespaces ? " with no colon" : "";
    return this.#isList ? `a list of ${noun}s${colon}` : `a ${noun}${colon}`;
  }
}
