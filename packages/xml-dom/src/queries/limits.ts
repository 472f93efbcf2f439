/** Bounds on an XPath expression or a selector. */
export interface QueryLimits {
  /** Nesting of brackets, calls and operators. 256 by default. */
  readonly depth?: number;
  /** UTF-16 units in the expression. 1 Mi by default. */
  readonly length?: number;
}

export const DEFAULT_QUERY_LIMITS: Required<QueryLimits> = { depth: 256, length: 1_048_576 };

export function resolveLimits(limits: QueryLimits): Required<QueryLimits> {
  const { depth = DEFAULT_QUERY_LIMITS.depth, length = DEFAULT_QUERY_LIMITS.length } = limits;
  for (const [name, value] of Object.entries({ depth, length })) {
    if (typeof value !== "number" || !(value > 0)) {
      throw new RangeError(`limits.${name} must be a positive number`);
    }
  }
  return { depth, length };
}

const MAX_CACHED = 256;
const MAX_CACHED_LENGTH = 2048;

/** Wraps a parser so that it remembers recent short texts, for queries that are made in a loop. */
export function remembering<T>(parse: (source: string) => T): (source: string) => T {
  const results = new Map<string, T>();
  return (source) => {
    if (source.length > MAX_CACHED_LENGTH) return parse(source);
    let result = results.get(source);
    if (result === undefined) {
      // A copy, since the text may be a slice that keeps a whole document alive.
      const copy = ` ${source}`.slice(1);
      result = parse(copy);
      if (results.size === MAX_CACHED) results.clear();
      results.set(copy, result);
    }
    return result;
  };
}
