import type { NodeView } from "@scan/xml-cursor";
import type { ValueConstraint } from "../components/components.js";
import { builtIn } from "../datatypes/built-ins.js";
import { checkValue } from "../datatypes/check.js";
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
  /** Whether the text so far is known to be valid. */
  #isValid = false;
  #place: Place | undefined = undefined;

  constructor(
    readonly report: Report,
    readonly references: References,
  ) {}

  begin(type: SimpleType, constraint: ValueConstraint | undefined): void {
    this.#type = type;
    this.#constraint = constraint;
    this.#text = "";
    this.#isValid = false;
    this.#place = undefined;
  }

  /** Takes a first piece that the cursor has passed. */
  resume(text: string): void {
    this.#text = text;
  }

  add(node: NodeView): void {
    const piece = node.content;
    if (this.#text.length > 0) {
      this.#isValid = false;
      this.#text += piece;
      return;
    }
    this.#text = piece;
    this.#isValid =
      (this.#constraint
        ? checkConstrained(this.#type, piece, node, this.#constraint)
        : checkValue(this.#type, piece, node)) === undefined;
    if (!this.#isValid) this.#place = this.report.locate(node);
  }

  /** Takes the end tag. */
  end(node: NodeView): void {
    if (!this.#isValid) this.#checkWhole(node);
    if (!this.#isValid || !this.#type.hasRoles) return;
    const { text, scope } = this.#effective(node);
    noteRoles(this.references, this.#type, text, node, -1, scope);
  }

  /** Lets go of the last text, which may be long or keep a chunk of the input alive. */
  release(): void {
    this.#text = "";
  }

  /** The value for a key, after `end`. */
  asField(node: NodeView): FieldValue {
    if (!this.#isValid) return "spoilt";
    const { text, scope } = this.#effective(node);
    return { type: this.#type, text, scope };
  }

  #effective(node: NodeView): { readonly text: string; readonly scope: Scope } {
    return this.#text === "" && this.#constraint
      ? this.#constraint
      : { text: this.#text, scope: node };
  }

  #checkWhole(node: NodeView): void {
    const { text, scope } = this.#effective(node);
    const expected = checkConstrained(this.#type, text, scope, this.#constraint);
    this.#isValid = expected === undefined;
    if (this.#isValid) return;
    const found = text === "" ? "is empty" : `has the value ${quote(text)}`;
    const reason = `The element ${quote(node.name)} ${found}; expected ${expected}`;
    this.report.addAt("invalid-value", reason, this.#place ?? this.report.locate(node));
  }
}
