import { internalize } from "@scan/core";
import { Name } from "../tape/names.js";
import { collapseSpaces } from "../tape/values.js";
import { readAttributeValue } from "../tokenizer/char-data.js";
import type { AttributeDefinition, Declared } from "./declarations.js";
import type { AttributeDeclaration, Dtd } from "./dtd.js";
import type { DtdReader } from "./dtd-reader.js";

const TYPES = [
  "CDATA",
  "ID",
  "IDREF",
  "IDREFS",
  "ENTITY",
  "ENTITIES",
  "NMTOKEN",
  "NMTOKENS",
  "NOTATION",
];

/** XML 1.0 §3.3.1, rules [54] to [59]. Adds the values that the type lists to `tokens`. */
function readType(reader: DtdReader, tokens: string[]): string {
  const { source } = reader;
  const type = source.lookingAt("(") ? "ENUMERATION" : reader.readKeyword(TYPES);
  if (type === "NOTATION") reader.requireSpace();
  else if (type !== "ENUMERATION") return type;
  reader.expect("(");
  do {
    reader.skipSpace();
    tokens.push(type === "NOTATION" ? reader.readLocalName() : reader.readNameToken());
    reader.skipSpace();
  } while (source.accept("|"));
  reader.expect(")");
  return type;
}

/** XML 1.0 §3.3.2, rule [60]. */
function readPresence(reader: DtdReader): AttributeDefinition["presence"] {
  if (!reader.source.accept("#")) return "default";
  const keyword = reader.readKeyword(["REQUIRED", "IMPLIED", "FIXED"]);
  if (keyword === "FIXED") reader.requireSpace();
  return keyword.toLowerCase() as Lowercase<typeof keyword>;
}

function readDefault(reader: DtdReader, type: string): string {
  const value = reader.readQuoted((end) => `${readAttributeValue(reader.source, end)}`);
  return type === "CDATA" ? value : collapseSpaces(value);
}

function declare(
  dtd: Dtd,
  element: string,
  attribute: AttributeDeclaration,
  expanded: number,
): void {
  const declared = dtd.attributes.get(element) ?? new Map<string, AttributeDeclaration>();
  if (declared.has(attribute.name)) return;
  dtd.attributes.set(element, declared.set(attribute.name, attribute));
  const { type, value } = attribute;
  if (type === "CDATA" && value === null) return;

  const rules = dtd.rules.get(element) ?? {
    defaults: [],
    tokenized: new Set(),
    hasNamespacedDefault: false,
    cost: 0,
  };
  dtd.rules.set(element, rules);
  const name = new Name(attribute.name);
  if (type !== "CDATA") rules.tokenized.add(name.text);
  if (value === null) return;
  rules.defaults.push({ name, value });
  rules.hasNamespacedDefault ||= name.isNamespaced;
  rules.cost += 1 + expanded;
}

/** XML 1.0 §3.3, rule [52], from the element's name. */
export function readAttributeDeclarations(reader: DtdReader, { isExternal }: Declared): void {
  const { source, dtd } = reader;
  const element = internalize(reader.readQualifiedName());
  while (reader.skipSpace() && !source.lookingAt(">")) {
    const { position } = reader;
    const name = reader.readQualifiedName();
    reader.requireSpace();
    const tokens: string[] = [];
    const type = readType(reader, tokens);
    reader.requireSpace();
    const expandedBefore = source.expanded;
    const presence = readPresence(reader);
    const value = presence === "fixed" || presence === "default" ? readDefault(reader, type) : null;
    if (dtd.ignoresDeclarations) continue;
    declare(dtd, element, { name, type, value }, source.expanded - expandedBefore);
    dtd.declarations.attributes.push({
      element,
      name,
      type,
      tokens,
      presence,
      value,
      position,
      isExternal,
    });
  }
  reader.expect(">");
}
