// Finds the elements that selectors pick, and the values of their fields. XML Schema Part 1 §3.11.4.
import type { NodeView } from "@scan/xml-cursor";
import type { ElementDeclaration, IdentityConstraint, Path } from "../components/components.js";
import type { ConstraintSet } from "../components/constraint-set.js";
import { identityOf } from "../datatypes/check.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import type { Named, Scope } from "../names.js";
import { quote } from "../wording.js";
import { type Holder, type KeyScope, KeyScopes, scopeOf, showConstraint } from "./key-scopes.js";
import { NameStack, passes } from "./name-stack.js";
import type { Report } from "./report.js";

/** A valid value; none, as in a nil element; or one whose fault is reported already. */
export type FieldValue =
  { readonly type: SimpleType; readonly text: string; readonly scope: Scope } | "nil" | "spoilt";

/** An open element that a selector picked. */
class Target {
  /** By field. `null` for a nil element. */
  readonly identities: (string | null | undefined)[];
  readonly texts: string[];
  missing: number;
  /** Set once it has had an error, after which its fields get no more. */
  isSpoilt = false;

  constructor(
    readonly scope: KeyScope,
    readonly depth: number,
  ) {
    this.missing = scope.constraint.fields.length;
    this.identities = new Array(this.missing);
    this.texts = new Array(this.missing);
  }
}

/** A field that waits for the value of the element at `depth`, or of one of its attributes. */
interface Watch {
  readonly target: Target;
  readonly field: number;
  readonly depth: number;
  readonly paths: readonly Path[];
}

function isFor({ paths }: Watch, { namespace, name }: Named): boolean {
  for (const { attribute } of paths)
    if (attribute && passes(attribute, namespace, name)) return true;
  return false;
}

function isAt(stack: readonly { readonly depth: number }[], depth: number): boolean {
  return stack.length > 0 && stack[stack.length - 1].depth === depth;
}

export class IdentityChecker {
  /** Whether an open element has a constraint. Until then, other elements need not be entered. */
  isActive = false;
  /** Whether a field may be an attribute of the element last entered. */
  wantsAttributes = false;
  readonly #report: Report;
  readonly #scopes: KeyScopes;
  readonly #names = new NameStack();
  readonly #targets: Target[] = [];
  readonly #valueWatches: Watch[] = [];
  readonly #attributeWatches: Watch[] = [];
  // How far down any selector and any field goes, so that a deep document is not searched upwards.
  #selectorReach = 0;
  #fieldReach = 0;

  constructor(report: Report) {
    this.#report = report;
    this.#scopes = new KeyScopes(report);
  }

  /** Takes a start tag. Returns whether a field wants the element's value. */
  enter(node: NodeView, declaration: ElementDeclaration | undefined, hasValue: boolean): boolean {
    const names = this.#names;
    const name = node.localName;
    names.push(node.namespaceURI, name);
    const { depth } = names;
    this.isActive = true;
    this.#dropAttributeWatches();
    if (declaration?.constraints) this.#begin(declaration.constraints, depth);
    const holders = this.#scopes.open;
    for (let at = holders.length - 1; at >= 0; at--) {
      const holder = holders[at];
      if (depth - holder.depth > this.#selectorReach) break;
      const named = holder.constraints.byLastName.get(name);
      if (named) this.#select(holder, named);
      this.#select(holder, holder.constraints.unnamed);
    }
    const targets = this.#targets;
    for (let at = targets.length - 1; at >= 0; at--) {
      const target = targets[at];
      if (depth - target.depth > this.#fieldReach) break;
      const { fields } = target.scope.constraint;
      for (let field = 0; field < fields.length; field++) {
        if (!names.anyLeadsHere(fields[field].paths, target.depth)) continue;
        this.#watch(target, field, node, declaration, hasValue);
      }
    }
    return isAt(this.#valueWatches, depth);
  }

  wantsAttribute(named: Named): boolean {
    return this.#attributeWatches.some((watch) => isFor(watch, named));
  }

  /** `index` is -1 for an attribute that is not written. */
  offerAttribute(named: Named, value: FieldValue, node: NodeView, index: number): void {
    for (const watch of this.#attributeWatches) {
      if (isFor(watch, named)) this.#fill(watch, value, node, index);
    }
  }

  /** Notes a fault among the children, so that a field is not also reported as missing. */
  spoilOpenTargets(): void {
    for (const target of this.#targets) target.isSpoilt = true;
  }

  /** Takes an end tag, with the element's value if that was wanted. */
  leave(node: NodeView, value: FieldValue): void {
    const depth = this.#names.depth--;
    while (isAt(this.#valueWatches, depth))
      this.#fill(this.#valueWatches.pop() as Watch, value, node, -1);
    while (isAt(this.#targets, depth)) this.#close(this.#targets.pop() as Target, node);
    this.#scopes.end(depth);
    this.isActive = depth > 1;
    this.#dropAttributeWatches();
  }

  #begin(constraints: ConstraintSet, depth: number): void {
    this.#scopes.open.push({ constraints, depth, scopes: [] });
    this.#selectorReach = Math.max(this.#selectorReach, constraints.selectorReach);
    this.#fieldReach = Math.max(this.#fieldReach, constraints.fieldReach);
  }

  #select(holder: Holder, candidates: readonly IdentityConstraint[]): void {
    for (const constraint of candidates) {
      if (!this.#names.anyLeadsHere(constraint.selector, holder.depth)) continue;
      this.#targets.push(new Target(scopeOf(holder, constraint), this.#names.depth));
    }
  }

  #dropAttributeWatches(): void {
    if (!this.wantsAttributes) return;
    while (this.#attributeWatches.pop());
    this.wantsAttributes = false;
  }

  #watch(
    target: Target,
    field: number,
    node: NodeView,
    declaration: ElementDeclaration | undefined,
    hasValue: boolean,
  ): void {
    const { kind, fields } = target.scope.constraint;
    const all = fields[field].paths;
    const paths =
      all.length === 1 ? all : all.filter((path) => this.#names.leadsHere(path, target.depth));
    const watch = { target, field, depth: this.#names.depth, paths };
    if (paths.some(({ attribute }) => attribute)) {
      this.#attributeWatches.push(watch);
      this.wantsAttributes = true;
    }
    if (paths.every(({ attribute }) => attribute)) return;
    if (hasValue && !(kind === "key" && declaration?.isNillable)) this.#valueWatches.push(watch);
    else {
      const problem = `is ${quote(node.name)}, which ${hasValue ? "is nillable" : "has no simple type"}`;
      this.#refuse(target, field, problem, node);
    }
  }

  #fill({ target, field }: Watch, value: FieldValue, node: NodeView, attribute: number): void {
    const { identities, texts } = target;
    if (identities[field] !== undefined)
      this.#refuse(target, field, "has more than one value", node, attribute);
    else if (value === "spoilt") target.isSpoilt = true;
    else if (value === "nil") identities[field] = null;
    else {
      identities[field] = identityOf(value.type, value.text, value.scope);
      texts[field] = value.text;
      // The key is taken as soon as its last field is known, since an error is of most use there.
      if (--target.missing > 0) return;
      const key = identities.length === 1 ? (identities[0] as string) : identities.join("\0");
      this.#scopes.add(target.scope, key, texts, node, attribute);
    }
  }

  #close(target: Target, node: NodeView): void {
    if (target.missing === 0 || target.scope.constraint.kind !== "key") return;
    const field = target.identities.findIndex((identity) => typeof identity !== "string");
    this.#refuse(target, field, `is missing in ${quote(node.name)}`, node);
  }

  #refuse(target: Target, field: number, problem: string, node: NodeView, attribute = -1): void {
    if (target.isSpoilt) return;
    target.isSpoilt = true;
    const { constraint } = target.scope;
    const reason = `The field ${quote(constraint.fields[field].source)} of ${showConstraint(constraint)} ${problem}`;
    this.#report.add("invalid-key", reason, node, attribute);
  }
}
