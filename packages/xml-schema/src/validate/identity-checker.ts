// Identity-constraint Satisfied, XML Schema Part 1 §3.11.4, as the elements go by.
import type { NodeView } from "@scan/xml-cursor";
import type {
  ElementDeclaration,
  IdentityConstraint,
  NameTest,
  Path,
} from "../components/components.js";
import { identityOf } from "../datatypes/check.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import type { Named, Scope } from "../names.js";
import { quote } from "../wording.js";
import { KeyTables } from "./key-tables.js";
import type { Place, Report } from "./report.js";

/** A valid value; none, as in a nil element; or one whose fault is reported already. */
export type FieldValue =
  { readonly type: SimpleType; readonly text: string; readonly scope: Scope } | "nil" | "spoilt";

/** A constraint on one open element. */
interface Reach {
  readonly constraint: IdentityConstraint;
  readonly depth: number;
  readonly keys: Set<string>;
  /** For a keyref, the reach of its key on the same element. */
  referent: Reach | undefined;
  /** For a keyref, the error to give for each key that has not come yet. */
  readonly awaited: Map<string, [reason: string, place: Place]>;
}

/** An open element that a selector picked. */
interface Target {
  readonly reach: Reach;
  readonly depth: number;
  /** By field. `null` for a nil element. */
  readonly identities: (string | null | undefined)[];
  readonly texts: string[];
  missing: number;
  isSpoilt: boolean;
}

/** A field that waits for the value of the element at `depth`, or of one of its attributes. */
interface Watch {
  readonly target: Target;
  readonly field: number;
  readonly depth: number;
  readonly paths: readonly Path[];
}

function passes(test: NameTest, { namespace, name }: Named): boolean {
  return (
    (test.name ?? name) === name && (test.namespace === undefined || test.namespace === namespace)
  );
}

function show({ kind, name }: IdentityConstraint): string {
  return `the ${kind === "unique" ? "unique constraint" : kind} ${quote(name)}`;
}

function showValues({ texts }: Target): string {
  return `${texts.length === 1 ? "value" : "combination"} ${texts.map(quote).join(", ")}`;
}

export class IdentityChecker {
  /** Whether a constraint holds for an open element. If not, only an element with one must be entered. */
  isActive = false;
  /** Whether a field may be an attribute of the element last entered. */
  wantsAttributes = false;
  readonly #report: Report;
  /** The open elements, from the outermost that has a constraint. */
  readonly #names: Named[] = [];
  readonly #reaches: Reach[] = [];
  readonly #targets: Target[] = [];
  readonly #valueWatches: Watch[] = [];
  #attributeWatches: Watch[] = [];
  #tables: KeyTables | undefined = undefined;

  constructor(report: Report) {
    this.#report = report;
  }

  /** Takes a start tag. Returns whether a field wants the element's value. */
  enter(node: NodeView, declaration: ElementDeclaration | undefined, hasValue: boolean): boolean {
    const depth = this.#names.push({ namespace: node.namespaceURI, name: node.localName });
    this.isActive = true;
    if (declaration?.constraints.length) this.#openReaches(declaration.constraints, depth);
    for (const reach of this.#reaches) {
      const { selector, fields } = reach.constraint;
      if (!selector.some((path) => this.#leadsHere(path, reach.depth))) continue;
      this.#targets.push({
        reach,
        depth,
        identities: [],
        texts: [],
        missing: fields.length,
        isSpoilt: false,
      });
    }
    if (this.wantsAttributes) this.#attributeWatches = [];
    for (const target of this.#targets) {
      const { fields } = target.reach.constraint;
      for (let field = 0; field < fields.length; field++) {
        if (!fields[field].paths.some((path) => this.#leadsHere(path, target.depth))) continue;
        const paths = fields[field].paths.filter((path) => this.#leadsHere(path, target.depth));
        const watch = { target, field, depth, paths };
        if (paths.some(({ attribute }) => attribute)) this.#attributeWatches.push(watch);
        if (paths.some(({ attribute }) => !attribute))
          this.#watchValue(watch, node, declaration, hasValue);
      }
    }
    this.wantsAttributes = this.#attributeWatches.length > 0;
    return this.#valueWatches.at(-1)?.depth === depth;
  }

  /** `index` is -1 for an attribute that is not written. */
  offerAttribute(named: Named, value: FieldValue, node: NodeView, index: number): void {
    for (const watch of this.#attributeWatches) {
      const isField = watch.paths.some(({ attribute }) => attribute && passes(attribute, named));
      if (isField) this.#fill(watch, value, node, index);
    }
  }

  /** Notes that a child was passed over for a fault, so that a field is not also missed. */
  spoilOpenTargets(): void {
    for (const target of this.#targets) target.isSpoilt = true;
  }

  /** Takes an end tag, with the element's value if that was wanted. */
  leave(node: NodeView, value: FieldValue): void {
    const depth = this.#names.length;
    while (this.#valueWatches.at(-1)?.depth === depth) {
      this.#fill(this.#valueWatches.pop() as Watch, value, node, -1);
    }
    while (this.#targets.at(-1)?.depth === depth)
      this.#closeTarget(this.#targets.pop() as Target, node);
    if (this.#reaches.at(-1)?.depth === depth || this.#tables?.isEmpty === false)
      this.#closeReaches(depth);
    this.#names.pop();
    this.isActive = depth > 1;
    if (this.wantsAttributes) this.#attributeWatches = [];
    this.wantsAttributes = false;
  }

  #openReaches(constraints: readonly IdentityConstraint[], depth: number): void {
    const reaches = constraints.map(
      (constraint): Reach => ({
        constraint,
        depth,
        keys: new Set(),
        referent: undefined,
        awaited: new Map(),
      }),
    );
    for (const reach of reaches) {
      reach.referent = reaches.find(({ constraint }) => constraint === reach.constraint.key);
      this.#reaches.push(reach);
    }
  }

  /** Whether `path` leads from the element at `from` to the innermost one. */
  #leadsHere({ isDeep, steps }: Path, from: number): boolean {
    const first = this.#names.length - steps.length;
    if (isDeep ? first < from : first !== from) return false;
    for (let at = steps.length - 1; at >= 0; at--) {
      if (!passes(steps[at], this.#names[first + at])) return false;
    }
    return true;
  }

  #watchValue(
    watch: Watch,
    node: NodeView,
    declaration: ElementDeclaration | undefined,
    hasValue: boolean,
  ): void {
    if (!hasValue)
      this.#refuse(watch, `is ${quote(node.name)}, which has no simple type`, node, -1);
    else if (declaration?.isNillable && watch.target.reach.constraint.kind === "key") {
      this.#refuse(watch, `is ${quote(node.name)}, which is nillable`, node, -1);
    } else this.#valueWatches.push(watch);
  }

  #refuse(
    { target, field }: Pick<Watch, "target" | "field">,
    problem: string,
    node: NodeView,
    attribute: number,
  ): void {
    const { constraint } = target.reach;
    const reason = `The field ${quote(constraint.fields[field].source)} of ${show(constraint)} ${problem}`;
    if (!target.isSpoilt) this.#report.add("invalid-key", reason, node, attribute);
    target.isSpoilt = true;
  }

  #fill(watch: Watch, value: FieldValue, node: NodeView, attribute: number): void {
    const { target, field } = watch;
    if (target.identities[field] !== undefined)
      this.#refuse(watch, "has more than one value", node, attribute);
    else if (value === "spoilt") target.isSpoilt = true;
    else if (value === "nil") target.identities[field] = null;
    else {
      target.identities[field] = identityOf(value.type, value.text, value.scope);
      target.texts[field] = value.text;
      if (--target.missing === 0) this.#register(target, node, attribute);
    }
  }

  /** Done as soon as the last field is known, since an error is of most use there. */
  #register(target: Target, node: NodeView, attribute: number): void {
    const { constraint, keys, referent, awaited } = target.reach;
    const key = target.identities.join("\0");
    if (constraint.key) {
      if (referent?.keys.has(key) || awaited.has(key)) return;
      const reason = `The ${showValues(target)} of ${show(constraint)} is not among those of ${show(constraint.key)}`;
      awaited.set(key, [reason, this.#report.locate(node, attribute)]);
    } else if (keys.size === keys.add(key).size) {
      const reason = `The ${showValues(target)} occurs twice in ${show(constraint)}`;
      this.#report.add("duplicate-key", reason, node, attribute);
    }
  }

  #closeTarget(target: Target, node: NodeView): void {
    const { kind, fields } = target.reach.constraint;
    if (kind !== "key" || target.missing === 0) return;
    const field = fields.findIndex((_, at) => typeof target.identities[at] !== "string");
    this.#refuse({ target, field }, `is missing in ${quote(node.name)}`, node, -1);
  }

  #closeReaches(depth: number): void {
    const reaches = this.#reaches;
    const closed = reaches.splice(reaches.findLastIndex((reach) => reach.depth < depth) + 1);
    const known = new Map(closed.map(({ constraint, keys }) => [constraint, keys]));
    this.#tables?.complete(depth, known);
    for (const { constraint, awaited } of closed) {
      const keys = constraint.key && known.get(constraint.key);
      for (const [key, [reason, place]] of awaited) {
        if (!keys?.has(key)) this.#report.addAt("unknown-key", reason, place);
      }
    }
    for (const [constraint, keys] of known) {
      if (keys.size === 0 || !reaches.some((reach) => reach.constraint.key === constraint))
        continue;
      this.#tables ??= new KeyTables();
      this.#tables.handUp(depth - 1, constraint, keys);
    }
  }
}
