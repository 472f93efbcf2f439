import { quote } from "@scan/xml-cursor";
import { type Named, XML_NAMESPACE } from "./names.js";

export { quote };

const LONGEST_LIST = 12;

/** Gives `a, b or c`. A long list loses its middle, as its last item is often the required one. */
export function listOf(items: readonly string[]): string {
  if (items.length < 2) return items.join("");
  const hidden = items.length - LONGEST_LIST;
  const shown =
    hidden > 1 ? [...items.slice(0, LONGEST_LIST - 1), `${hidden} others`] : items.slice(0, -1);
  return `${shown.join(", ")} or ${items.at(-1)}`;
}

export function counted(count: number, unit: string): string {
  return `${count} ${unit}${count === 1 ? "" : "s"}`;
}

export function showNamespace(namespace: string | null): string {
  return namespace === null ? "no namespace" : `the namespace ${quote(namespace)}`;
}

/** A name with its namespace spelt out, if it has one. */
export function showName({ namespace, name }: Named): string {
  return namespace === null ? quote(name) : `${quote(name)} in ${showNamespace(namespace)}`;
}

/** A name as it would be written under the declarations `inScope`, if it can be. */
export function showInScope(
  named: Named,
  inScope: ReadonlyMap<string, string>,
  isAttribute = false,
): string {
  const { namespace, name } = named;
  if (namespace === (isAttribute ? null : (inScope.get("") ?? null))) return quote(name);
  if (namespace === XML_NAMESPACE) return quote(`xml:${name}`);
  for (const [prefix, uri] of inScope) {
    if (uri === namespace && prefix !== "") return quote(`${prefix}:${name}`);
  }
  return `${quote(name)} in ${showNamespace(namespace)}`;
}
