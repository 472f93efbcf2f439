// Particles and model groups. XML Schema Part 1 §3.7 to §3.9.
import { type Group, group, leaf, type Occurrence } from "../automaton/expression.js";
import type { ElementDeclaration, Particle } from "../components/components.js";
import type { Term } from "../content/terms.js";
import { selfReferences } from "../documents/definitions.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { needsNewer } from "../documents/versioning.js";
import { Fault } from "../errors.js";
import { MAX_NESTING } from "../limits.js";
import type { Compiler } from "./compiler.js";
import { declareElement } from "./elements.js";
import { checkParticleRestriction } from "./particle-restriction.js";
import { readWildcard } from "./wildcards.js";

type ModelGroup = Group<Term<ElementDeclaration>>;

const REFERENCE_EXCLUDES = [
  ...["name", "type", "nillable", "default", "fixed", "form", "block"],
  ...["simpleType", "complexType", "unique", "key", "keyref"],
];

function readOccurrence(node: SchemaNode): Occurrence {
  const { minOccurs = "1", maxOccurs = "1" } = node.attributes;
  const min = Number(minOccurs);
  const max = maxOccurs === "unbounded" ? Infinity : Number(maxOccurs);
  if (min <= max) return { min, max };
  const reason = `minOccurs is ${minOccurs}, which is above the maxOccurs of ${maxOccurs}`;
  return node.fail("invalid-content-model", reason, "minOccurs");
}

function readElement(compiler: Compiler, node: SchemaNode): ElementDeclaration {
  const { name, ref } = node.attributes;
  if ((ref ?? name) === undefined) node.fail("invalid-schema", '"element" needs "name" or "ref"');
  node.forbidWith("ref", REFERENCE_EXCLUDES);
  return compiler.once(
    ref === undefined ? node : compiler.find("element", node, "ref"),
    declareElement,
  );
}

function buildModelGroup(compiler: Compiler, node: SchemaNode): ModelGroup {
  const members: Particle[] = [];
  for (const child of node.children) {
    const member = readParticle(compiler, child);
    if (member.max === 0) continue;
    if (member.kind === "all") {
      child.fail("invalid-content-model", 'An "all" group must be the whole of a content model');
    }
    if (node.tag === "all" && member.max > 1) {
      child.fail("needs-xsd-1.1", needsNewer('A repeated element inside "all"'), "maxOccurs");
    }
    members.push(member);
  }
  return group(node.tag as ModelGroup["kind"], members);
}

export function buildNamedGroup(compiler: Compiler, node: SchemaNode): ModelGroup {
  const own = buildModelGroup(compiler, node.children[0]);
  if (node.original && selfReferences(node).length === 0) {
    const original = compiler.once(node.original, buildNamedGroup);
    checkExtent(compiler, group("sequence", [own, original]));
    compiler.checkLater(node, () => checkParticleRestriction(own, original, compiler.spend));
  }
  return own;
}

export function readParticle(compiler: Compiler, node: SchemaNode): Particle {
  const { min, max } = readOccurrence(node);
  if (node.tag === "element") return leaf(readElement(compiler, node), min, max);
  if (node.tag === "any") return leaf(readWildcard(node), min, max);
  const { kind, children } =
    node.tag === "group"
      ? compiler.once(compiler.find("group", node, "ref"), buildNamedGroup)
      : compiler.once(node, buildModelGroup);
  if (kind === "all" && max !== 1) {
    node.fail("invalid-content-model", 'The maxOccurs of an "all" group must be 1', "maxOccurs");
  }
  return group(kind, children, min, max);
}

/** Groups that refer to groups can make a model far larger and deeper than its source. */
export function checkExtent(compiler: Compiler, particle: Particle, depth = 0): void {
  if (particle.kind === "leaf") return;
  if (depth === MAX_NESTING) {
    throw new Fault("schema-limit", `The content model nests more than ${MAX_NESTING} deep`);
  }
  compiler.spend(particle.children.length);
  for (const child of particle.children) checkExtent(compiler, child, depth + 1);
}
