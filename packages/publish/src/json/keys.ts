/** The key of a property. A leading `$` is doubled, which leaves the single one to the format. */
export function keyOf(name: string): string {
  return name.startsWith("$") ? `$${name}` : name;
}
