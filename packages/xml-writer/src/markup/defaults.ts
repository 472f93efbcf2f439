import type { DocType } from "@scan/xml-cursor";

/** By element and then by attribute: the default. */
export type NamespacedDefaults = Map<string, Map<string, string>>;

/** Adds the defaults that declare a namespace or need one. The first of each name binds. */
export function addNamespacedDefaults(
  known: NamespacedDefaults,
  added: DocType["attributeDefaults"],
): void {
  for (const [element, attributes] of added) {
    for (const { name, value } of attributes.values()) {
      if (value === null) continue;
      if (name !== "xmlns" && (!name.includes(":") || name.startsWith("xml:"))) continue;
      const values = known.get(element) ?? new Map<string, string>();
      if (!values.has(name)) known.set(element, values.set(name, value));
    }
  }
}
