// Derivation Valid (Restriction, Complex), clauses 2 to 4. XML Schema Part 1 §3.4.6.
import type { AttributeSet, AttributeUse } from "../components/components.js";
import { ANYTHING, isDerived } from "../components/derivation.js";
import { Fault } from "../errors.js";
import { indexByName } from "../names.js";
import { showName } from "../wording.js";
import { keepsFixedValue } from "./values.js";

function problemOf(use: AttributeUse, inherited: AttributeUse): string | undefined {
  if (inherited.isRequired && !use.isRequired) return "must stay required";
  if (!isDerived(use.type, inherited.type)) return "needs a type derived from the one in the base";
  return keepsFixedValue(use.value, inherited.value, inherited.type)
    ? undefined
    : "must keep its fixed value";
}

function fail(reason: string): never {
  throw new Fault("invalid-derivation", reason);
}

/** Throws a `Fault` if `own` allows what `base` does not. */
export function checkAttributeRestriction(own: AttributeSet, base: AttributeSet): void {
  const baseUses = indexByName(base.uses);
  for (const use of own.uses) {
    const inherited = baseUses.get(use.namespace, use.name);
    if (!inherited && !base.wildcard?.allows(use.namespace)) {
      fail(`A restriction cannot add the attribute ${showName(use)}`);
    }
    const problem = inherited && problemOf(use, inherited);
    if (problem) fail(`In a restriction, the attribute ${showName(use)} ${problem}`);
  }
  const ownUses = indexByName(own.uses);
  const dropped = base.uses.find((use) => use.isRequired && !ownUses.get(use.namespace, use.name));
  if (dropped) fail(`A restriction cannot drop the required attribute ${showName(dropped)}`);
  if (!own.wildcard) return;
  if (!base.wildcard || !own.wildcard.isSubsetOf(base.wildcard)) {
    fail("The attribute wildcard of a restriction cannot allow more than its base does");
  }
  if (base.wildcard !== ANYTHING && own.wildcard.isLaxerThan(base.wildcard)) {
    fail(`The attribute wildcard cannot be laxer than the base's "${base.wildcard.processing}"`);
  }
}
