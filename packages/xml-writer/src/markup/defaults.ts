import type { DocType } from "@scan/xml-cursor";

/** By element and then by attribute: the default, or `null` for an attribute that has none. */
export type NamespacedDefaults = Map<string, Map<string, string | null>>;

/** Adds the attributes that declare a namespace or need one. The first definition of each binds. */
export function addNamespacedDefaults(
  known: NamespacedDefaults,
  added: DocType["attributeDefaults"],
): void {
  for (const [element, attributes] of added) {
    for (const { name, value } of attributes.values()) {
      if (name !== "xmlns" && (!name.includes(":") || name.startsWith("xml:"))) continue;
      const values = known.get(element) ?? new Map<string, string | null>();
      if (!values.has(name)) known.set(element, values.set(name, value));
    }
  }
}
