import type { Codecs } from "@scan/lexers";
import type { XmlError } from "./errors.js";

/** Bounds on what a document can make the reader do. `Infinity` lifts one. */
export interface Limits {
  /** Nesting of elements. 10,000 by default. */
  readonly depth?: number;
  /** Attributes written on one element. 100,000 by default. */
  readonly attributes?: number;
  /** UTF-16 units in one tag, text, comment or other token. 256 Mi by default, 511 Mi at most. */
  readonly tokenLength?: number;
  /** How many times the input read so far entities may expand to. 100 by default. */
  readonly entityAmplification?: number;
  /** UTF-16 units that entities may expand to before the amplification counts. 8 Mi by default. */
  readonly entityThreshold?: number;
}

/** Gives an external entity or DTD, or `undefined` if it is not to be had. */
export type EntityLoader = (
  path: string,
  publicId: string | null,
) => string | Uint8Array | ArrayBuffer | undefined;

/** Options of every way of reading. */
export interface CursorOptions {
  /** The name in positions, and the base for system identifiers. */
  readonly file?: string;
  /** The encoding of byte input. Overrides the byte order mark and the declaration. */
  readonly encoding?: string;
  /** Decoders for encodings that the platform lacks or has in part. iconv-lite fits. */
  readonly codecs?: Codecs;
  /** Resolve and check namespaces. On by default. */
  readonly namespaces?: boolean;
  /** Report a CDATA section as `"text"` with `isCDATA` set. On by default. */
  readonly conflateCDATA?: boolean;
  /** Leave out text that is only blanks, except under `xml:space="preserve"`. */
  readonly skipBlankText?: boolean;
  /** Report the blanks before and after the root as text nodes. */
  readonly outerBlanks?: boolean;
  /** Allow text and any number of elements at top level. */
  readonly fragment?: boolean;
  /** Read on after a document: each further XML declaration begins another, with a node of its own. */
  readonly multipleDocuments?: boolean;
  /** Go on past every fault that allows it, and pass each to `onWarning`. */
  readonly processBadDocument?: boolean;
  /** Hears of recovered faults and skipped entities. */
  readonly onWarning?: (warning: XmlError) => void;
  /** Named entities that need no declaration, such as HTML's. The values are plain text. */
  readonly entities?: Readonly<Record<string, string>> | ReadonlyMap<string, string>;
  /** Loads external entities and DTDs. Without it nothing is ever opened. */
  readonly sysEntityLoader?: EntityLoader;
  /** What to do with a reference that XML allows a processor to skip. `"error"` by default. */
  readonly unresolvedEntities?: "error" | "skip";
  /**
   * Note the references to entities in `textParts` and `attributeParts`. One that is unresolved
   * then stays as written, unless `unresolvedEntities` is given.
   */
  readonly keepReferences?: boolean;
  /** Copy each returned string, so that keeping it does not keep a chunk of the input alive. */
  readonly detachStrings?: boolean;
  readonly limits?: Limits;
  /** Use the WebAssembly kernel where it can run. On by default; the results are the same. */
  readonly simd?: boolean;
}

/** V8's bound, the lowest of the engines, less room for the text around a token. */
export const LONGEST_STRING: number = 511 * 1024 * 1024;

const DEFAULT_LIMITS: Required<Limits> = {
  depth: 10_000,
  attributes: 100_000,
  tokenLength: 256 * 1024 * 1024,
  entityAmplification: 100,
  entityThreshold: 8 * 1024 * 1024,
};

/** Fills in the defaults. A misspelt or non-numeric limit would guard nothing, so it is refused. */
export function resolveLimits(given: Limits | undefined): Required<Limits> {
  if (given === undefined) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(limits, name)) {
      throw new TypeError(`Unknown limit "${name}"; use ${Object.keys(limits).join(", ")}`);
    }
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= 0)) {
      throw new RangeError(`limits.${name} must be a number from 0 up`);
    }
    limits[name as keyof Limits] = value;
  }
  limits.tokenLength = Math.min(limits.tokenLength, LONGEST_STRING);
  return limits;
}
