import type { AsyncOptions, Chunk, CursorOptions, EntityLoader } from "@scan/xml-cursor";
import type { Catalog } from "./catalog.js";
import type { SchemaError } from "./errors.js";
import type { SchemaLimits } from "./limits.js";

/** One schema document. */
export interface SchemaSource {
  readonly input: Chunk;
  /** The name in positions, and the base for the addresses in the document. */
  readonly file?: string;
}

/** Options of `compileSchema`. */
export interface SchemaOptions extends Pick<CursorOptions, "codecs"> {
  /** The name in positions, and the base for the addresses in the schema. */
  readonly file?: string;
  /** Loads imported, included and redefined schemas. Without it nothing is ever opened. */
  readonly sysEntityLoader?: EntityLoader;
  /** Paths for the loader, by a schema's address or by the namespace that is imported. */
  readonly catalog?: Catalog;
  /** Hears of each import or include that was not loaded, which XML Schema allows. */
  readonly onWarning?: (warning: SchemaError) => void;
  readonly limits?: SchemaLimits;
}

/** The options of reading that would change what is validated do not apply. */
type Reading<Options> = Omit<Options, "skipBlankText" | "keepReferences" | "conflateCDATA">;

/** Options of `Schema.validate`. */
export interface ValidateOptions extends Omit<Reading<CursorOptions>, "namespaces"> {
  /** Reading stops at this many errors. 100 by default. */
  readonly maxErrors?: number;
}

/** Options of `Schema.validateAsync`. */
export interface ValidateAsyncOptions extends ValidateOptions, Pick<AsyncOptions, "signal"> {}

/** Options of `validateDtd`. */
export interface DtdOptions
  extends Omit<ValidateOptions, "unresolvedEntities">,
    Pick<CursorOptions, "namespaces"> {
  /** Paths for the loader, by system or public identifier. */
  readonly catalog?: Catalog;
}

/** Options of `validateDtdAsync`. */
export interface DtdAsyncOptions extends DtdOptions, Pick<AsyncOptions, "signal"> {}
