/**
 * How deep a schema's elements, its chains of definitions, a content model or a pattern may nest.
 * The compiler recurses on these, so the bound is not an option.
 */
export const MAX_NESTING = 256;

/** Bounds on what a schema can make the compiler do. `Infinity` lifts one. */
export interface SchemaLimits {
  /** Schema documents, with all imports and includes. 10,000 by default. */
  readonly documents?: number;
  /**
   * Particles, attribute uses and substitutes that the compiler goes through, counted again for
   * each type that uses them. 2,000,000 by default.
   */
  readonly components?: number;
  /** UTF-16 units in one pattern. 100,000 by default. */
  readonly patternLength?: number;
  /** Repetitions with a count, such as `{2,5}` or `maxOccurs="9"`, inside each other. 8 by default. */
  readonly nestedCounts?: number;
}

const DEFAULTS: Required<SchemaLimits> = {
  documents: 10_000,
  components: 2_000_000,
  patternLength: 100_000,
  nestedCounts: 8,
};

/** Fills in the defaults. A misspelt or non-numeric limit would guard nothing, so it is refused. */
export function resolveLimits(given: SchemaLimits = {}): Required<SchemaLimits> {
  const limits = { ...DEFAULTS };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(limits, name)) {
      throw new TypeError(`Unknown limit "${name}"; use ${Object.keys(limits).join(", ")}`);
    }
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= 0)) {
      throw new RangeError(`limits.${name} must be a number from 0 up`);
    }
    limits[name as keyof SchemaLimits] = value;
  }
  return limits;
}
