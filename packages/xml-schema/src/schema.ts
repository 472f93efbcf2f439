import type { AsyncXmlInput, Chunk, XmlInput } from "@scan/xml-cursor";
import { compileGlobals } from "./compile/compile.js";
import type { Globals } from "./components/components.js";
import type { ValidationError } from "./errors.js";
import type {
  SchemaOptions,
  SchemaSource,
  ValidateAsyncOptions,
  ValidateOptions,
} from "./options.js";
import { readingOptions, run, runAsync } from "./validate/run.js";
import { SchemaValidator } from "./validate/schema-validator.js";

/** A compiled schema. It can validate any number of documents, also at the same time. */
export interface Schema {
  /**
   * Returns the document's errors: none if it is valid. Throws an `XmlError` if it is not
   * well-formed.
   */
  validate(input: XmlInput, options?: ValidateOptions): ValidationError[];
  /** As `validate`, over a stream. */
  validateAsync(source: AsyncXmlInput, options?: ValidateAsyncOptions): Promise<ValidationError[]>;
}

class CompiledSchema implements Schema {
  readonly #globals: Globals;
  /** A valid document leaves its validator as it found it, and small ones are dear to set up for. */
  #idle: SchemaValidator | undefined = undefined;

  constructor(globals: Globals) {
    this.#globals = globals;
  }

  validate(input: XmlInput, options: ValidateOptions = {}): ValidationError[] {
    const validator = this.#takeValidator(options);
    const errors = run(validator, input, readingOptions(options));
    if (errors.length === 0) this.#idle = validator;
    return errors;
  }

  validateAsync(
    source: AsyncXmlInput,
    options: ValidateAsyncOptions = {},
  ): Promise<ValidationError[]> {
    return runAsync(() => this.#takeValidator(options), source, readingOptions(options));
  }

  #takeValidator({ maxErrors }: ValidateOptions): SchemaValidator {
    const validator = this.#idle ?? new SchemaValidator(this.#globals);
    this.#idle = undefined;
    validator.report.begin(maxErrors);
    return validator;
  }
}

function isChunk(input: unknown): input is Chunk {
  const isBuffer = Object.prototype.toString.call(input) === "[object ArrayBuffer]";
  return typeof input === "string" || ArrayBuffer.isView(input) || isBuffer;
}

/** Compiles one schema document or several, with all that they link to. Throws a `SchemaError`. */
export function compileSchema(
  input: Chunk | readonly SchemaSource[],
  options: SchemaOptions = {},
): Schema {
  const sources = isChunk(input) ? [{ input, file: options.file }] : input;
  if (
    !Array.isArray(sources) ||
    sources.length === 0 ||
    !sources.every((source) => isChunk(source?.input))
  ) {
    throw new TypeError("A schema must be a string, bytes, or a list of { input, file }");
  }
  return new CompiledSchema(compileGlobals(sources, options));
}
