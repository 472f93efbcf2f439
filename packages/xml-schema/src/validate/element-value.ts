import type { NodeView } from "@scan/xml-cursor";
import type { ValueConstraint } from "../components/components.js";
import { builtIn } from "../datatypes/built-ins.js";
import { checkValue, type Expected } from "../datatypes/check.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import type { Scope } from "../names.js";
import { quote } from "../wording.js";
import type { FieldValue } from "./identity-checker.js";
import type { References } from "./references.js";
import type { Place, Report } from "./report.js";
import { checkConstrained, noteRoles } from "./values.js";

/**
 * The text of the innermost element, if it has to be a value. The first piece is nearly always the
 * whole, so it is checked at once, while the cursor can still say where it is.
 */
export class ElementValue {
  #type = builtIn("string");
  #constraint: ValueConstraint | undefined = undefined;
  #text = "";
  #isChecked = false;
  #expected: Expected = undefined;
  #place: Place | undefined = undefined;

  constructor(
    readonly report: Report,
    readonly references: References,
  ) {}

  begin(type: SimpleType, constraint: ValueConstraint | undefined): void {
    this.#type = type;
    this.#constraint = constraint;
    this.#text = "";
    this.#isChecked = false;
    this.#place = undefined;
  }

  add(node: NodeView): void {
    const piece = node.content;
    this.#isChecked = this.#text === "";
    if (!this.#isChecked) {
      this.#text += piece;
      return;
    }
    this.#text = piece;
    this.#expected = checkConstrained(this.#type, piece, node, this.#constraint);
    if (this.#expected !== undefined) this.#place = this.report.locate(node);
  }

  /** Takes the end tag. */
  end(node: NodeView): void {
    const type = this.#type;
    const constraint = this.#constraint;
    if (constraint && this.#text === "")
      this.#expected = checkValue(type, constraint.text, constraint.scope);
    else if (!this.#isChecked)
      this.#expected = checkConstrained(type, this.#text, node, constraint);
    if (this.#expected !== undefined) this.#refuse(node);
    else if (type.hasRoles) {
      const { text, scope } = this.#effective(node);
      noteRoles(this.references, type, text, node, -1, scope);
    }
  }

  /** Lets go of the last text, which may be long or keep a chunk of the input alive. */
  release(): void {
    this.#text = "";
  }

  /** The value for a key, after `end`. */
  asField(node: NodeView): FieldValue {
    if (this.#expected !== undefined) return "spoilt";
    const { text, scope } = this.#effective(node);
    return { type: this.#type, text, scope };
  }

  #effective(node: NodeView): { readonly text: string; readonly scope: Scope } {
    return this.#text === "" && this.#constraint
      ? this.#constraint
      : { text: this.#text, scope: node };
  }

  #refuse(node: NodeView): void {
    const { text } = this.#effective(node);
    const found = text === "" ? "is empty" : `has the value ${quote(text)}`;
    const reason = `The element ${quote(node.name)} ${found}; expected ${this.#expected}`;
    this.report.addAt("invalid-value", reason, this.#place ?? this.report.locate(node));
  }
}
