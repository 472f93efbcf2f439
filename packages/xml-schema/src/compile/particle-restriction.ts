// Particle Valid (Restriction). XML Schema Part 1 §3.9.6, whose names for the cases are kept.
import { type Group, group, type Leaf, leaf, type Occurrence } from "../automaton/expression.js";
import type { ElementDeclaration, Particle } from "../components/components.js";
import { ANYTHING, EXTENSION, isDerived, simpleContentOf } from "../components/derivation.js";
import { standIns, type Term } from "../content/terms.js";
import type { Wildcard } from "../content/wildcard.js";
import { Fault } from "../errors.js";
import { isSameName } from "../names.js";
import { quote } from "../wording.js";
import { keepsFixedValue } from "./values.js";

/** `isUnordered` marks the choice that a substitution group stands for. */
type ModelGroup = Group<Term<ElementDeclaration>> & { readonly isUnordered?: boolean };
/** Why one particle does not restrict another, or `undefined` if it does. */
type Problem = string | undefined;

/** The fewest or most elements that a particle can match. §3.8.6, Effective Total Range. */
function total(particle: Particle, end: keyof Occurrence): number {
  if (particle.kind === "leaf") return particle[end];
  const totals = particle.children.map((child) => total(child, end));
  const combine = particle.kind === "choice" ? Math[end] : (a: number, b: number) => a + b;
  const each = totals.length === 0 ? 0 : totals.reduce((a, b) => combine(a, b));
  return each === 0 || particle[end] === 0 ? 0 : each * particle[end];
}

export function isEmptiable(particle: Particle): boolean {
  return total(particle, "min") === 0;
}

function isOnce({ min, max }: Occurrence): boolean {
  return min === 1 && max === 1;
}

function isVoid(particle: Particle): boolean {
  if (particle.kind === "leaf" || particle.children.length > 0) return false;
  return particle.kind !== "choice" || particle.min === 0;
}

/** Drops pointless groups, and spells out substitution groups. Clause 2. */
function simplify(particle: Particle): Particle {
  const { min, max } = particle;
  if (particle.kind === "leaf") {
    if (particle.label.kind === "wildcard" || !particle.label.substitutes) return particle;
    const members = standIns(particle.label).map((element) => leaf(element));
    return { ...group("choice", members, min, max), isUnordered: true } as ModelGroup;
  }
  const children = particle.children.map(simplify).flatMap((child) => {
    if (isVoid(child)) return [];
    return child.kind === particle.kind && isOnce(child) ? child.children : [child];
  });
  return isOnce(particle) && children.length === 1
    ? children[0]
    : group(particle.kind, children, min, max);
}

function show(particle: Particle): string {
  if (particle.kind !== "leaf") return `the "${particle.kind}" group`;
  return particle.label.kind === "element"
    ? `the element ${quote(particle.label.name)}`
    : "the wildcard";
}

function checkRange(own: Particle, base: Occurrence, range: Occurrence = own): Problem {
  if (range.min >= base.min && range.max <= base.max) return undefined;
  const words = ({ min, max }: Occurrence) =>
    max === Infinity ? `${min} or more` : `${min} to ${max}`;
  return `${show(own)} occurs ${words(range)} times, but in the base ${words(base)}`;
}

function nameAndTypeOk(own: ElementDeclaration, base: ElementDeclaration): Problem {
  if (own === base) return undefined;
  if (own.isNillable && !base.isNillable) return "cannot become nillable";
  if (!keepsFixedValue(own.value, base.value, simpleContentOf(base.type)))
    return "must keep its fixed value";
  // Constraints have unique names, so two declarations never share one.
  if (own.constraints) return "cannot add identity constraints";
  if (base.block & ~own.block) return "must block all that it blocks in the base";
  return isDerived(own.type, base.type, EXTENSION)
    ? undefined
    : "needs a restriction of its type in the base";
}

function unmatched(own: Particle): string {
  return `${show(own)} has no counterpart at its place in the base`;
}

function checkLeaves(
  own: Leaf<Term<ElementDeclaration>>,
  base: Leaf<Term<ElementDeclaration>>,
): Problem {
  const [term, baseTerm] = [own.label, base.label];
  if (baseTerm.kind === "element") {
    if (term.kind !== "element" || !isSameName(term, baseTerm)) return unmatched(own);
    const problem = nameAndTypeOk(term, baseTerm);
    if (problem) return `${show(own)} ${problem}`;
  } else if (term.kind === "element") {
    if (!baseTerm.allows(term.namespace)) return unmatched(own);
  } else if (!term.isSubsetOf(baseTerm) || (baseTerm !== ANYTHING && term.isLaxerThan(baseTerm))) {
    return "the wildcard allows more than the base's";
  }
  return checkRange(own, base);
}

class Comparison {
  constructor(readonly spend: (work: number) => void) {}

  check(own: Particle, base: Particle): Problem {
    this.spend(1);
    if (base.kind === "leaf") {
      if (own.kind === "leaf") return checkLeaves(own, base);
      if (base.label.kind === "element") return unmatched(own);
      return this.#nsRecurseCheckCardinality(own, base, base.label);
    }
    if (own.kind === "leaf") {
      return own.label.kind === "element"
        ? this.check(group(base.kind, [own]), base)
        : unmatched(own);
    }
    if (own.kind === "sequence" && base.kind === "choice") return this.#mapAndSum(own, base);
    if (own.kind !== base.kind && (own.kind !== "sequence" || base.kind !== "all")) {
      return `${show(own)} cannot restrict ${show(base)}`;
    }
    return checkRange(own, base) ?? this.#recurse(own, base);
  }

  #nsRecurseCheckCardinality(own: ModelGroup, base: Occurrence, wildcard: Wildcard): Problem {
    const unbounded = leaf(wildcard, 0, Infinity);
    return (
      own.children.map((child) => this.check(child, unbounded)).find(Boolean) ??
      checkRange(own, base, { min: total(own, "min"), max: total(own, "max") })
    );
  }

  #mapAndSum(own: ModelGroup, base: ModelGroup): Problem {
    const { length } = own.children;
    const stray = own.children.find((child) => base.children.every((to) => this.check(child, to)));
    if (stray) return unmatched(stray);
    return checkRange(own, base, { min: own.min * length, max: length && own.max * length });
  }

  /** Also RecurseLax, for choices, and RecurseUnordered. */
  #recurse(own: ModelGroup, base: ModelGroup): Problem {
    const isOrdered = own.kind === base.kind && !own.isUnordered && !base.isUnordered;
    const maySkip = (particle: Particle) => base.kind === "choice" || isEmptiable(particle);
    const left = new Set(base.children);
    for (const child of own.children) {
      let problem: Problem = unmatched(child);
      for (const candidate of left) {
        const found = this.check(child, candidate);
        // A namesake's problem says more than that there is no counterpart.
        if (!found?.endsWith(unmatched(child))) problem = found;
        if (!found || isOrdered) left.delete(candidate);
        if (!found || (isOrdered && !maySkip(candidate))) break;
      }
      if (problem) return problem;
    }
    const dropped = [...left].find((particle) => !maySkip(particle));
    return dropped && `${show(dropped)} is required in the base`;
  }
}

/** Throws a `Fault` unless `own` restricts `base`. */
export function checkParticleRestriction(
  own: Particle,
  base: Particle,
  spend: (work: number) => void,
): void {
  const [simpleOwn, simpleBase] = [simplify(own), simplify(base)];
  if (isVoid(simpleOwn) && isEmptiable(simpleBase)) return;
  const problem = new Comparison(spend).check(simpleOwn, simpleBase);
  if (problem)
    throw new Fault("invalid-derivation", `The content does not restrict its base: ${problem}`);
}
