// Attribute defaults from the DTD. XML 1.0 §3.3.2.
import type { SuppliedAttribute } from "../dtd/dtd.js";
import type { CurrentNode } from "./current-node.js";

/** Up to this many written attributes, searching them for each default is faster than a set. */
const FEW_ATTRIBUTES = 16;

/** The defaults that a start tag lacks, while it has only its written attributes. */
export function missingDefaults(
  tag: CurrentNode,
  defaults: readonly SuppliedAttribute[],
): readonly SuppliedAttribute[] {
  const count = tag.writtenCount;
  if (count === 0 || defaults.length === 0) return defaults;
  if (count > FEW_ATTRIBUTES) {
    const written = new Set<string>();
    for (let index = 0; index < count; index++) written.add(tag.attributeName(index).text);
    return defaults.filter(({ name }) => !written.has(name.text));
  }
  const isMissing = ({ name }: SuppliedAttribute): boolean => tag.findAttribute(name.text) < 0;
  return defaults.every(isMissing) ? defaults : defaults.filter(isMissing);
}
