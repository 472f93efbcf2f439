// What a complex type lets an element hold. XML Schema Part 1 §3.4.2, §3.4.3 and §3.4.6.
import { group, labelsOf, nestedCounters } from "../automaton/expression.js";
import type { Content, Particle, Type } from "../components/components.js";
import { ANY_TYPE, isDerived, showType, simpleContentOf } from "../components/derivation.js";
import { checkUnambiguous } from "../content/ambiguity.js";
import { openRepetitions } from "../content/open-repetitions.js";
import { standIns } from "../content/terms.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { needsNewer } from "../documents/versioning.js";
import { Fault } from "../errors.js";
import { NameMap } from "../names.js";
import { showName } from "../wording.js";
import type { Compiler } from "./compiler.js";
import { restrictByFacets } from "./facets.js";
import { checkParticleRestriction, isEmptiable } from "./particle-restriction.js";
import { checkExtent, readParticle } from "./particles.js";
import { compileType, requireSimple } from "./types.js";

const MODEL_TAGS = ["group", "all", "choice", "sequence"];

export function allowsTextAlone(content: Content): boolean {
  return content.kind === "mixed" && isEmptiable(content.particle);
}

export function readSimpleContent(compiler: Compiler, node: SchemaNode, base: Type): Content {
  const inherited = simpleContentOf(base);
  const refuse = (problem: string): never =>
    node.fail("invalid-derivation", `This ${node.tag} of ${showType(base)} ${problem}`, "base");
  if (node.tag === "extension") {
    return { kind: "simple", type: inherited ?? refuse("needs a base with simple content") };
  }
  if (base.kind === "simple") return refuse('needs a complex base; use "extension"');
  const inlineNode = node.child("simpleType");
  const inline = inlineNode && requireSimple(compileType(compiler, inlineNode), node, "base");
  if (!inherited && !allowsTextAlone(base.content)) refuse("needs a base that allows text alone");
  if (inline && inherited && !isDerived(inline, inherited)) {
    refuse("needs a simple type that is derived from the base's content");
  }
  const start = inline ?? inherited ?? refuse('needs a "simpleType" for its content');
  return { kind: "simple", type: restrictByFacets(compiler, start, node) };
}

/** The particle that `node` lists, unless it is written so as to hold nothing. */
function readOwnParticle(compiler: Compiler, node: SchemaNode): Particle | undefined {
  const model = node.children.find(({ tag }) => MODEL_TAGS.includes(tag));
  if (!model) return undefined;
  const particle = readParticle(compiler, model);
  const isBare = model.tag !== "group" && model.children.length === 0;
  const isEmpty = particle.max === 0 || (isBare && (model.tag !== "choice" || particle.min === 0));
  return isEmpty ? undefined : particle;
}

function extendContent(own: Content, base: Content, hasParticle: boolean): Content {
  if (own.kind === "empty" || own.kind === "simple") return base;
  if (base.kind === "empty") return own;
  if (base.kind !== own.kind) {
    const problem =
      base.kind === "simple"
        ? "cannot add elements to simple content"
        : "must be mixed just if its base is";
    throw new Fault("invalid-derivation", `An extension ${problem}`);
  }
  if (!hasParticle) return base;
  if (own.particle.kind === "all" || base.particle.kind === "all") {
    throw new Fault(
      "needs-xsd-1.1",
      needsNewer('An extension that joins an "all" group to more elements'),
    );
  }
  return { kind: own.kind, particle: group("sequence", [base.particle, own.particle]) };
}

function checkContentRestriction(compiler: Compiler, own: Content, base: Content): void {
  const fail = (problem: string): never => {
    throw new Fault(
      "invalid-derivation",
      `The content does not restrict its base, which ${problem}`,
    );
  };
  if (base.kind === "simple") fail("has simple content");
  else if (own.kind === "mixed" && base.kind !== "mixed") fail("is not mixed");
  else {
    const [particle, baseParticle] = [own, base].map((content) =>
      "particle" in content ? content.particle : group<never>("sequence", []),
    );
    checkParticleRestriction(particle, baseParticle, compiler.spend);
  }
}

/** True of most models, which then can be neither inconsistent nor ambiguous. */
function hasDistinctNames(particle: Particle): boolean {
  const names = new Set<string>();
  return labelsOf(particle).every(
    (term) =>
      term.kind === "element" && !term.substitutes && names.size < names.add(term.name).size,
  );
}

/** Element Declarations Consistent, §3.8.6. */
function checkConsistent(compiler: Compiler, particle: Particle): void {
  const types = new NameMap<Type>();
  for (const term of labelsOf(particle)) {
    if (term.kind === "wildcard") continue;
    for (const element of standIns(term)) {
      compiler.spend(1);
      if ((types.get(element.namespace, element.name) ?? element.type) !== element.type) {
        const reason = `The element ${showName(element)} has two different types in one content model`;
        throw new Fault("invalid-content-model", reason);
      }
      types.set(element.namespace, element.name, element.type);
    }
  }
}

export function readComplexContent(
  compiler: Compiler,
  node: SchemaNode,
  base: Type,
  isMixed: boolean,
): Content {
  if (base.kind === "simple") {
    node.fail(
      "invalid-derivation",
      `Complex content cannot be derived from ${showType(base)}, which is simple`,
      "base",
    );
  }
  const particle = readOwnParticle(compiler, node);
  const own: Content =
    particle || isMixed
      ? { kind: isMixed ? "mixed" : "elements", particle: particle ?? group("sequence", []) }
      : { kind: "empty" };
  const isExtension = node.tag === "extension";
  const content = isExtension ? extendContent(own, base.content, particle !== undefined) : own;
  if (!isExtension && base !== ANY_TYPE) {
    compiler.checkLater(node, () => checkContentRestriction(compiler, own, base.content));
  }
  if (particle && "particle" in content) {
    checkExtent(compiler, content.particle);
    if (nestedCounters(content.particle) > 1)
      compiler.checkNestedCounts(openRepetitions(content.particle));
    compiler.checkLater(node, () => {
      if (hasDistinctNames(content.particle)) return;
      checkConsistent(compiler, content.particle);
      checkUnambiguous(content.particle, compiler.spend);
    });
  }
  return content;
}
