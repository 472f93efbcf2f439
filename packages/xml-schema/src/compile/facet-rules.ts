// The constraints on facets, XML Schema Part 2 §4.3.1.4 to §4.3.12.4. Each throws a `Fault`.
import type { Bound, CountFacet, Facets } from "../datatypes/simple-type.js";
import { Fault } from "../errors.js";

/** Pairs of which the first cannot be above the second. */
const ORDERED_COUNTS: readonly (readonly [CountFacet, CountFacet])[] = [
  ["minLength", "maxLength"],
  ["minLength", "length"],
  ["length", "maxLength"],
  ["fractionDigits", "totalDigits"],
];

function fail(reason: string): never {
  throw new Fault("invalid-facet", reason);
}

function isLower({ facet }: Bound): boolean {
  return facet.startsWith("min");
}

function isInclusive({ facet }: Bound): boolean {
  return facet.endsWith("Inclusive");
}

export function checkCount(facet: CountFacet, value: number, base: Facets): void {
  const inherited = base[facet];
  if (inherited === undefined || value === inherited) return;
  if (facet === "length" || base.fixed.includes(facet)) {
    fail(`The base type fixes ${facet} at ${inherited}`);
  }
  if (facet === "minLength" ? value < inherited : value > inherited) {
    fail(`The ${facet} ${value} allows more than the base type's, which is ${inherited}`);
  }
}

export function checkBound(bound: Bound, base: Facets): void {
  for (const inherited of base.bounds) {
    const order = inherited.compare(bound.text);
    if (inherited.facet === bound.facet && order !== 0 && base.fixed.includes(bound.facet)) {
      fail(`The base type fixes ${bound.facet} at ${inherited.text}`);
    }
    const isOutside = isLower(inherited) ? order < 0 : order > 0;
    const mayTouch =
      isLower(bound) === isLower(inherited)
        ? isInclusive(inherited) || !isInclusive(bound)
        : isInclusive(inherited) && isInclusive(bound);
    if (isOutside || (order === 0 && !mayTouch)) {
      fail(
        `The ${bound.facet} ${bound.text} is outside the base type's ${inherited.facet} ${inherited.text}`,
      );
    }
  }
}

/** Checks the facets of a type against each other. `given` names those of the last step. */
export function checkFacetsAgree(facets: Facets, base: Facets, given: ReadonlySet<string>): void {
  for (const side of ["min", "max"] as const) {
    if (given.has(`${side}Inclusive`) && given.has(`${side}Exclusive`)) {
      fail(`A restriction cannot have both ${side}Inclusive and ${side}Exclusive`);
    }
    const facet = `${side}Length` as const;
    if (facets.length !== undefined && facets[facet] !== base[facet]) {
      fail(`A type cannot have both length and ${facet}`);
    }
  }
  for (const [low, high] of ORDERED_COUNTS) {
    if ((facets[low] ?? 0) > (facets[high] ?? Infinity)) {
      fail(`The ${low} ${facets[low]} is above the ${high} ${facets[high]}`);
    }
  }
  const own = facets.bounds.filter(({ facet }) => given.has(facet));
  const lower = own.find(isLower);
  const upper = own.find((bound) => !isLower(bound));
  if (!lower || !upper) return;
  const order = upper.compare(lower.text);
  if (order > 0 || (order === 0 && isInclusive(lower) !== isInclusive(upper))) {
    fail(
      `No value lies between the ${lower.facet} ${lower.text} and the ${upper.facet} ${upper.text}`,
    );
  }
}
