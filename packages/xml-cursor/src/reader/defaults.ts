import type { AttributeRules, SuppliedAttribute } from "../dtd/dtd.js";
import { describeAmplification } from "../tokenizer/entities.js";
import type { Reader } from "./reader.js";

/** Up to this many written attributes, searching them for each default is faster than a set. */
const FEW_ATTRIBUTES = 16;

function missingDefaults(
  reader: Reader,
  defaults: readonly SuppliedAttribute[],
): readonly SuppliedAttribute[] {
  const count = reader.writtenCount;
  if (count === 0 || defaults.length === 0) return defaults;
  if (count <= FEW_ATTRIBUTES)
    return defaults.filter(({ name }) => reader.findAttribute(name.text) < 0);
  const written = new Set<string>();
  for (let index = 0; index < count; index++) written.add(reader.attributeName(index).text);
  return defaults.filter(({ name }) => !written.has(name.text));
}

/** Gives the start tag that the reader has just opened what the DTD says of it. XML 1.0 §3.3. */
export function applyAttributeRules(reader: Reader, rules: AttributeRules | undefined): void {
  reader.tokenized = rules?.tokenized.size ? rules.tokenized : undefined;
  if (!rules) return;
  const { source } = reader.tokenizer;
  if (!reader.isReplay && source.exceedsExpansion(rules.cost, reader.endOffset)) {
    reader.fail(reader.error("entity-limit", describeAmplification(source), reader.start));
  }
  reader.supplied = missingDefaults(reader, rules.defaults);
  reader.knownCount = reader.writtenCount + reader.supplied.length;
}
