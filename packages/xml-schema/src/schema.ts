import type { AsyncXmlInput, Chunk, XmlInput } from "@scan/xml-cursor";
import { compileGlobals } from "./compile/compile.js";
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
  const globals = compileGlobals(sources, options);
  return {
    validate: (document, given = {}) =>
      run(new SchemaValidator(globals, given.maxErrors), document, readingOptions(given)),
    validateAsync: (source, given = {}) =>
      runAsync(() => new SchemaValidator(globals, given.maxErrors), source, readingOptions(given)),
  };
}
