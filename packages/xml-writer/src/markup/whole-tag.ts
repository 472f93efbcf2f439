import { show } from "../errors.js";
import type { Attributes } from "../options.js";
import { ExpandedNames } from "./expanded-names.js";
import type { Markup } from "./markup.js";
import type { Name } from "./names.js";
import type { StartTag } from "./start-tag.js";
import { spell } from "./value.js";

type Field = readonly [name: Name, value: string];

function checkedFields({ names, escaper, fail }: Markup, attributes: Attributes): Field[] {
  // An array, a Map or a Date would otherwise be written as its indices, or as nothing.
  if (Object.prototype.toString.call(attributes) !== "[object Object]") {
    fail("bad-type", "Attributes are a plain object of names and values");
  }
  const fields: Field[] = [];
  for (const key of Object.keys(attributes)) {
    const value = attributes[key];
    if (value != null) fields.push([names.qualified(key), escaper.valid(spell(value, fail))]);
  }
  return fields;
}

/** Checks that every prefix is bound and no attribute repeats. Returns the tag's declarations. */
function checkNamespaces(
  { scope, fail }: Markup,
  tag: StartTag,
  element: Name,
  fields: Field[],
): Map<string, string> {
  const declared = new Map<string, string>();
  for (const [{ declaredPrefix }, uri] of fields) {
    if (declaredPrefix === undefined) continue;
    tag.checkDeclaration(declaredPrefix, uri);
    declared.set(declaredPrefix, uri);
  }
  const uriOf = ({ prefix, text }: Name): string =>
    (declared.get(prefix) ?? scope.lookup(prefix)?.uri) ||
    fail("unbound-prefix", `The prefix of ${show(text)} is not bound; add "xmlns:${prefix}"`);
  if (element.prefix !== "") uriOf(element);
  const seen = new ExpandedNames();
  for (const [name] of fields) {
    if (name.prefix === "" || name.declaredPrefix !== undefined) continue;
    const uri = uriOf(name);
    if (seen.has(name.localName, uri))
      fail("duplicate-attribute", `The attribute ${show(name.text)} is a repeat`);
    seen.add(name.localName, uri);
  }
  return declared;
}

/**
 * Begins an element with its attributes, or else throws and writes nothing. Declarations apply to
 * the whole tag, wherever in it they stand.
 */
export function writeWholeTag(
  markup: Markup,
  tag: StartTag,
  qualifiedName: string,
  attributes: Attributes | null | undefined,
): void {
  const { names, scope } = markup;
  const element = names.qualified(qualifiedName);
  if (attributes == null) {
    tag.start(element, false);
    return;
  }
  const fields = checkedFields(markup, attributes);
  const hasNamespaces =
    element.prefix !== "" || fields.some(([name]) => name.prefix !== "" || name.text === "xmlns");
  const declared = hasNamespaces ? checkNamespaces(markup, tag, element, fields) : undefined;
  tag.open(element, false);
  if (declared) for (const [prefix, uri] of declared) scope.bind(prefix, uri, markup.depth);
  for (const [{ text }, value] of fields) {
    // Opening the tag may have emptied the table of names, by which repeats are found.
    const name = names.get(text);
    if (name.declaredPrefix === undefined) tag.attribute(name, value);
    else tag.write(name, value);
  }
}
