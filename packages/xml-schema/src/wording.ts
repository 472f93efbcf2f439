import { quote } from "@scan/xml-cursor";
import { type Named, XML_NAMESPACE } from "./names.js";

export { quote };

const LONGEST_LIST = 12;

/** Gives `a, b or c`. A long list loses its middle, as its last item is often the required one. */
export function listOf(items: readonly string[], show: (item: string) => string = String): string {
  const hidden = items.length - LONGEST_LIST;
  const shown = items.slice(0, hidden > 1 ? LONGEST_LIST - 1 : -1).map((item) => show(item));
  if (hidden > 1) shown.push(`${hidden} others`);
  const last = items.length === 0 ? "" : show(items[items.length - 1]);
  return shown.length === 0 ? last : `${shown.join(", ")} or ${last}`;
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
