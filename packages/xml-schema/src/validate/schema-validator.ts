// Schema-Validity Assessment (Element), XML Schema Part 1 §3.3.4, in one pass.
import type { NodeView } from "@scan/xml-cursor";
import type { ElementDeclaration, Globals, Type } from "../components/components.js";
import { ANY_TYPE } from "../components/derivation.js";

import type { Term } from "../content/terms.js";
import { builtIn } from "../datatypes/built-ins.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import { quote } from "../wording.js";
import { AttributeChecker } from "./attribute-checker.js";
import { openUnexpected, reportMissing, reportText } from "./children.js";
import { explainAbstract, explainUndeclared } from "./declaration-errors.js";
import { ElementValue } from "./element-value.js";
import { IdentityChecker } from "./identity-checker.js";
import {
  findInstanceAttribute,
  hasInstanceAttribute,
  isNilled,
  readInstanceType,
} from "./instance-attributes.js";
import { readLeaf } from "./leaves.js";
import { OpenElements } from "./open-elements.js";
import { References } from "./references.js";
import { Report } from "./report.js";
import type { Reader, Validator } from "./run.js";
import { rulesOf, type TypeRules } from "./type-rules.js";

export class SchemaValidator implements Validator {
  readonly report: Report;
  readonly #globals: Globals;
  readonly #open = new OpenElements<ElementDeclaration>();
  readonly #references: References;
  readonly #identity: IdentityChecker;
  readonly #attributes: AttributeChecker;
  readonly #value: ElementValue;
  /** How many elements are open inside content that is not validated. */
  #skipped = 0;
  /** Whether an error is why it is not. */
  #isSkippedForError = false;
  /** The serial of the last element that was nil. */
  #nilSerial = -1;
  /** The serial of the last element that had a child where it may have none. */
  #spoiltSerial = -1;

  constructor(globals: Globals) {
    this.#globals = globals;
    this.report = new Report(this.#open);
    this.#references = new References(this.report);
    this.#identity = new IdentityChecker(this.report);
    this.#attributes = new AttributeChecker(globals, this.report, this.#references, this.#identity);
    this.#value = new ElementValue(this.report, this.#references);
  }

  consume(cursor: Reader): void {
    const { report } = this;
    do this.#take(cursor);
    while (!report.isFull && cursor.read());
  }

  #take(cursor: Reader): void {
    const { kind } = cursor;
    if (this.#skipped > 0) this.#takeSkipped(cursor);
    else if (kind === "text") this.#text(cursor);
    else if (kind === "elementStart") this.#start(cursor);
    else if (kind === "elementEnd") this.#end(cursor);
  }

  #takeSkipped(node: NodeView): void {
    if (this.#isSkippedForError) this.report.passedOver.note(node);
    if (node.kind === "elementStart") this.#skipped++;
    else if (node.kind === "elementEnd") this.#skipped--;
  }

  #text(node: NodeView): void {
    const frame = this.#open.top;
    const rule = frame.text;
    if (rule === "blanks") {
      if (!node.isBlank) reportText(frame, "may hold only elements", node, this.report);
    } else if (rule === "value") this.#value.add(node);
    else if (rule === "none" && node.content !== "") {
      reportText(frame, this.#emptiness(), node, this.report);
    }
  }

  #start(node: Reader): void {
    const open = this.#open;
    const parent = open.top;
    const move = parent.state?.next(node.namespaceURI, node.localName);
    if (move === undefined) {
      if (parent.state) this.#startUnexpected(node);
      else this.#startOutsideModel(node);
      return;
    }
    parent.state = move.target;
    const term = move.term as Term<ElementDeclaration>;
    const rules =
      term.kind === "element" && !this.#identity.isActive ? term.ordinaryRules : undefined;
    const count = node.attributeCount;
    if (count === 0 && rules?.isPlainValue) {
      this.#takeLeaf(node, term as ElementDeclaration, rules, move.slot);
      return;
    }
    open.push(node.name, move.slot);
    if (rules && !(count > 0 && hasInstanceAttribute(node, count))) {
      if (count > 0 || rules.mindsAbsence) this.#attributes.check(node, count, rules);
      this.#beginOrdinary(term as ElementDeclaration, rules);
    } else if (term.kind === "element") this.#assess(node, term);
    else if (term.processing === "skip") this.#skip(false);
    else this.#assessByName(node, term.processing === "lax");
  }

  /** Stands in for `#assess` on most elements. */
  #beginOrdinary(declaration: ElementDeclaration, rules: TypeRules): void {
    const frame = this.#open.top;
    frame.state = rules.start;
    frame.text = rules.text;
    if (rules.text === "value") this.#value.begin(rules.valueType as SimpleType, declaration.value);
  }

  #takeLeaf(cursor: Reader, declaration: ElementDeclaration, rules: TypeRules, slot: number): void {
    const { name } = cursor;
    const unfinished = readLeaf(cursor, rules.valueType as SimpleType);
    if (unfinished === undefined) {
      this.#open.count(slot);
      return;
    }
    this.#open.push(name, slot);
    this.#beginOrdinary(declaration, rules);
    this.#value.resume(unfinished.text);
    if (unfinished.hasNode) this.#take(cursor);
  }

  #startUnexpected(node: NodeView): void {
    const found = { namespace: node.namespaceURI, name: node.localName };
    const { term } = openUnexpected(this.#open, found, node, this.report);
    this.#identity.spoilOpenTargets();
    if (term?.kind === "element") this.#assess(node, term);
    else this.#passOver(node);
  }

  /** The root, or a child of an element that can have none. */
  #startOutsideModel(node: NodeView): void {
    const open = this.#open;
    const parent = open.top;
    const isRoot = open.depth === 0;
    const isSettled = isRoot || this.#spoiltSerial === parent.serial;
    const rule = parent.text === "none" ? this.#emptiness() : "may hold only text";
    open.push(node.name, -1);
    if (!isSettled) {
      const reason = `The element ${quote(parent.name)} ${rule}, but has the child ${quote(node.name)}`;
      this.report.add("unexpected-element", reason, node);
      this.#spoiltSerial = parent.serial;
      parent.text = "any";
    }
    if (isRoot) this.#assessByName(node, false);
    else this.#passOver(node);
  }

  #emptiness(): string {
    return this.#open.top.serial === this.#nilSerial ? "is nil and must be empty" : "must be empty";
  }

  #assessByName(node: NodeView, isLax: boolean): void {
    const declaration = this.#globals.elements.get(node.namespaceURI, node.localName);
    if (declaration) this.#assess(node, declaration);
    else if (isLax || findInstanceAttribute(node, "type") >= 0) {
      this.#assessAsAsked(node, undefined);
    } else {
      const reason = explainUndeclared(node, this.#globals, this.#open.depth === 1);
      this.report.add("undeclared-element", reason, node);
      this.#passOver(node);
    }
  }

  /** Leaves out an element for which an error has left no type. */
  #passOver(node: NodeView): void {
    this.report.passedOver.note(node);
    this.#identity.spoilOpenTargets();
    this.#skip(true);
  }

  #skip(isForError: boolean): void {
    this.#isSkippedForError = isForError;
    this.#open.pop();
    this.#skipped = 1;
  }

  #assess(node: NodeView, declaration: ElementDeclaration): void {
    if (declaration.isAbstract)
      this.report.add("abstract-element", explainAbstract(node, declaration), node);
    const count = node.attributeCount;
    if (count > 0 && hasInstanceAttribute(node, count)) this.#assessAsAsked(node, declaration);
    else {
      const rules = declaration.ordinaryRules ?? rulesOf(declaration.type);
      const { isAbstract, value, constraints } = declaration;
      if (!isAbstract && !rules.isAbstract && !value?.isFixed && !constraints)
        declaration.ordinaryRules = rules;
      this.#apply(node, declaration, rules, count, false);
    }
  }

  /** Heeds `xsi:type` and `xsi:nil`. */
  #assessAsAsked(node: NodeView, declaration: ElementDeclaration | undefined): void {
    const index = findInstanceAttribute(node, "type");
    const type: Type | undefined =
      index < 0
        ? (declaration?.type ?? ANY_TYPE)
        : readInstanceType(node, index, declaration, this.#globals, this.report);
    if (!type) this.#passOver(node);
    else
      this.#apply(
        node,
        declaration,
        rulesOf(type),
        node.attributeCount,
        isNilled(node, declaration, this.report),
      );
  }

  #apply(
    node: NodeView,
    declaration: ElementDeclaration | undefined,
    rules: TypeRules,
    attributeCount: number,
    isNil: boolean,
  ): void {
    if (rules.isAbstract) {
      const reason = `The element ${quote(node.name)} has an abstract type; name one that is derived from it in xsi:type`;
      if (!declaration?.isAbstract) this.report.add("invalid-type", reason, node);
      this.#passOver(node);
      return;
    }
    const identity = this.#identity;
    const isField =
      (identity.isActive || declaration?.constraints !== undefined) &&
      identity.enter(node, declaration, rules.valueType !== undefined);
    if (attributeCount > 0 || rules.mindsAbsence || identity.wantsAttributes) {
      this.#attributes.check(node, attributeCount, rules);
    }
    const frame = this.#open.top;
    const constraint = declaration?.value;
    if (isNil) {
      this.#nilSerial = frame.serial;
      frame.state = undefined;
      frame.text = "none";
    } else if (rules.text === "value" || isField || (constraint?.isFixed && rules.text === "any")) {
      frame.state = undefined;
      frame.text = "value";
      this.#value.begin(rules.valueType ?? builtIn("string"), constraint);
    } else {
      frame.state = rules.start;
      frame.text = rules.text;
    }
  }

  #end(node: NodeView): void {
    const open = this.#open;
    const { state, text, serial } = open.top;
    if (text === "value") this.#value.end(node);
    else if (state !== undefined && !state.isFinal) {
      reportMissing(state, node, this.report);
      this.#identity.spoilOpenTargets();
    }
    if (this.#identity.isActive) {
      const absent = serial === this.#nilSerial ? "nil" : "spoilt";
      this.#identity.leave(node, text === "value" ? this.#value.asField(node) : absent);
    }
    open.pop();
    if (open.depth > 0) return;
    this.#references.finish();
    this.#value.release();
  }
}
