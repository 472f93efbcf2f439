import type { NodeView, Position } from "@scan/xml-cursor";
import { ValidationError, type ValidationErrorCode } from "../errors.js";
import { quote } from "../wording.js";
import { PassedOver } from "./passed-over.js";

const DEFAULT_MAX_ERRORS = 100;

/** Where an error is, or would be. */
export interface Place {
  readonly position: Position;
  readonly excerpt: string;
  readonly path: string;
}

/** Collects the errors of one validation. */
export class Report {
  errors: ValidationError[] = [];
  /** Set once there is no room for more, so that reading can stop. */
  isFull = false;
  readonly passedOver = new PassedOver();
  readonly #open: { readonly path: string };
  #maxErrors = DEFAULT_MAX_ERRORS;

  constructor(open: { readonly path: string }) {
    this.#open = open;
  }

  begin(maxErrors = DEFAULT_MAX_ERRORS): void {
    // With room for none, an invalid document would look valid.
    if (typeof maxErrors !== "number" || !(maxErrors >= 1)) {
      throw new RangeError("maxErrors must be a number from 1 up");
    }
    this.#maxErrors = maxErrors;
    this.errors = [];
  }

  /** The place of the current node, or of its attribute at `attribute` unless that is -1. */
  locate(node: NodeView, attribute = -1): Place {
    const { position, excerpt } = node.locate(attribute < 0 ? undefined : attribute);
    return { position, excerpt, path: this.#open.path };
  }

  addAt(code: ValidationErrorCode, reason: string, { position, excerpt, path }: Place): void {
    if (this.isFull) return;
    const count = this.errors.push(new ValidationError(code, reason, position, excerpt, path));
    this.isFull = count + 1 > this.#maxErrors;
  }

  add(code: ValidationErrorCode, reason: string, node: NodeView, attribute = -1): void {
    if (!this.isFull) this.addAt(code, reason, this.locate(node, attribute));
  }

  addBadAttribute(expected: string, node: NodeView, index: number): void {
    const [name, value] = [node.attributeName(index), node.attributeValue(index)].map(quote);
    const reason = `The attribute ${name} has the value ${value}; expected ${expected}`;
    this.add("invalid-value", reason, node, index);
  }
}
