/** Maps the addresses that schemas and doctypes name to the paths that the loader gets instead. */
export type Catalog = Readonly<Record<string, string>> | ReadonlyMap<string, string>;

/** The entry for the first of `addresses` that has one. */
export function lookUp(
  catalog: Catalog | undefined,
  addresses: readonly (string | null | undefined)[],
): string | undefined {
  if (catalog === undefined) return undefined;
  for (const address of addresses) {
    if (address === null || address === undefined) continue;
    if (catalog instanceof Map) {
      if (catalog.has(address)) return catalog.get(address);
    } else if (Object.hasOwn(catalog, address)) return (catalog as Record<string, string>)[address];
  }
  return undefined;
}
