import { type Position, ScanError } from "@scan/core";

/** The kinds of fault in a schema. docs/validation.md explains each. */
export type SchemaErrorCode =
  | "malformed-schema"
  | "invalid-schema"
  | "needs-xsd-1.1"
  | "schema-not-loaded"
  | "invalid-import"
  | "invalid-redefine"
  | "duplicate-definition"
  | "unresolved-reference"
  | "circular-definition"
  | "invalid-derivation"
  | "invalid-facet"
  | "invalid-pattern"
  | "invalid-default"
  | "invalid-content-model"
  | "ambiguous-content-model"
  | "invalid-identity-constraint"
  | "schema-limit";

/** A fault in a schema, or a limit that it passes. */
export class SchemaError extends ScanError<SchemaErrorCode, string | undefined> {
  override name = "SchemaError";
}

/** A fault in a schema, thrown by code that does not know the position. The compiler adds it. */
export class Fault {
  constructor(
    readonly code: SchemaErrorCode,
    readonly reason: string,
  ) {}
}

/** The ways in which a document can be invalid. docs/validation.md explains each. */
export type ValidationErrorCode =
  | "undeclared-element"
  | "unexpected-element"
  | "missing-element"
  | "unexpected-text"
  | "unexpected-attribute"
  | "missing-attribute"
  | "invalid-value"
  | "invalid-type"
  | "abstract-element"
  | "invalid-nil"
  | "duplicate-id"
  | "unknown-id"
  | "duplicate-key"
  | "unknown-key"
  | "invalid-key"
  | "missing-dtd"
  | "invalid-dtd"
  | "undeclared-entity"
  | "not-standalone";

/** One way in which a document breaks its schema or DTD. These are returned, not thrown. */
export class ValidationError extends ScanError<ValidationErrorCode, string | undefined> {
  override name = "ValidationError";
  /** The way to the element, such as `/order/line[2]/price`, or `""` outside the root. */
  readonly path: string;

  constructor(
    code: ValidationErrorCode,
    reason: string,
    position: Position,
    excerpt: string,
    path: string,
  ) {
    super(code, reason, position, excerpt);
    this.path = path;
  }
}
