// Schema-Validity Assessment (Element), XML Schema Part 1 §3.3.4, in one pass.
import type { NodeView } from "@scan/xml-cursor";
import type { ElementDeclaration, Globals, Type } from "../components/components.js";
import { ANY_TYPE } from "../components/derivation.js";
import { standIns, type Term } from "../content/terms.js";

import { builtIn } from "../datatypes/built-ins.js";
import { listOf, quote, showInScope, showName, showNamespace } from "../wording.js";
import { AttributeChecker } from "./attribute-checker.js";
import { openUnexpected, reportMissing, reportText } from "./children.js";
import { ElementValue } from "./element-value.js";
import { IdentityChecker } from "./identity-checker.js";
import {
  findInstanceAttribute,
  hasInstanceAttribute,
  isNilled,
  readInstanceType,
} from "./instance-attributes.js";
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
    do {
      const { kind } = cursor;
      if (this.#skipped > 0) {
        if (this.#isSkippedForError) report.passedOver.note(cursor);
        if (kind === "elementStart") this.#skipped++;
        else if (kind === "elementEnd") this.#skipped--;
      } else if (kind === "text") this.#text(cursor);
      else if (kind === "elementStart") this.#start(cursor);
      else if (kind === "elementEnd") this.#end(cursor);
    } while (!report.isFull && cursor.read());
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

  #start(node: NodeView): void {
    const open = this.#open;
    const parent = open.top;
    if (parent.state === undefined) {
      this.#startOutsideModel(node);
      return;
    }
    const namespace = node.namespaceURI;
    const name = node.localName;
    const move = parent.state.next(namespace, name);
    let term: Term<ElementDeclaration> | undefined;
    if (move === undefined) {
      term = openUnexpected(open, { namespace, name }, node, this.report).term;
      this.#identity.spoilOpenTargets();
    } else {
      parent.state = move.target;
      open.push(node, move.slot);
      term = move.term;
    }
    if (term?.kind === "element") this.#assess(node, term);
    else if (!term) this.#passOver(node);
    else if (term.processing === "skip") this.#skip(false);
    else this.#assessByName(node, term.processing === "lax");
  }

  /** The root, or a child of an element that can have none. */
  #startOutsideModel(node: NodeView): void {
    const open = this.#open;
    const parent = open.top;
    const isRoot = open.depth === 0;
    const isSettled = isRoot || this.#spoiltSerial === parent.serial;
    const rule = parent.text === "none" ? this.#emptiness() : "may hold only text";
    open.push(node, -1);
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
      this.#reportUndeclared(node);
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
    if (declaration.isAbstract) this.#reportAbstract(node, declaration);
    const count = node.attributeCount;
    if (count > 0 && hasInstanceAttribute(node, count)) this.#assessAsAsked(node, declaration);
    else {
      declaration.rules ??= rulesOf(declaration.type);
      this.#apply(node, declaration, declaration.rules, count, false);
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
      (identity.isActive || (declaration !== undefined && declaration.constraints.length > 0)) &&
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

  #reportAbstract(node: NodeView, declaration: ElementDeclaration): void {
    const inScope = node.namespacesInScope();
    const usable = standIns(declaration).filter(({ isAbstract }) => !isAbstract);
    const hint =
      usable.length > 0
        ? `; expected ${listOf(usable.map((each) => showInScope(each, inScope)))}`
        : "";
    this.report.add("abstract-element", `The element ${quote(node.name)} is abstract${hint}`, node);
  }

  #reportUndeclared(node: NodeView): void {
    const found = { namespace: node.namespaceURI, name: node.localName };
    const declared = this.#globals.elements.values().filter(({ isAbstract }) => !isAbstract);
    const namesake = declared.find(({ name }) => name === found.name);
    let hint = "";
    if (namesake) hint = `; it has one of that name in ${showNamespace(namesake.namespace)}`;
    else if (this.#open.depth === 1 && declared.length > 0) {
      const inScope = node.namespacesInScope();
      const near = declared.filter(({ namespace }) => namespace === declared[0].namespace);
      hint = `; expected ${listOf(near.map((element) => showInScope(element, inScope)))}`;
    }
    this.report.add(
      "undeclared-element",
      `The schema declares no element ${showName(found)}${hint}`,
      node,
    );
  }
}
