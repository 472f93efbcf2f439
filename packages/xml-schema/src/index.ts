export {
  type AsyncXmlInput,
  type Chunk,
  type EntityLoader,
  type Position,
  ScanError,
  XmlError,
  type XmlInput,
} from "@scan/xml-cursor";
export type { Catalog } from "./catalog.js";
export { validateDtd, validateDtdAsync } from "./dtd/validate-dtd.js";
export {
  SchemaError,
  type SchemaErrorCode,
  ValidationError,
  type ValidationErrorCode,
} from "./errors.js";
export type { SchemaLimits } from "./limits.js";
export type {
  DtdAsyncOptions,
  DtdOptions,
  SchemaOptions,
  SchemaSource,
  ValidateAsyncOptions,
  ValidateOptions,
} from "./options.js";
export { compileSchema, type Schema } from "./schema.js";
