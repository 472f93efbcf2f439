/**
 * A pattern for one char that has any of these Unicode properties. In a literal, the engine would
 * load their tables while it parses the module, whether or not the pattern is ever used.
 */
export function anyOfProperties(...names: readonly string[]): RegExp {
  return new RegExp(`[${names.map((name) => `\\p{${name}}`).join("")}]`, "u");
}
