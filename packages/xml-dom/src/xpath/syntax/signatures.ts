import { USES_NODE, USES_POSITION, USES_ROOT, USES_SIZE } from "./expression.js";

export type ValueType = "nodes" | "string" | "number" | "boolean";

/** What the parser and the compiler know of a core function. */
export interface Signature {
  readonly returns: ValueType;
  readonly min: number;
  readonly max: number;
  /** What it reads of the context, apart from its arguments. */
  readonly uses?: number;
}

/** XPath 1.0 §4. Where `min` is 0 and `max` is 1, the argument defaults to the context node. */
const SIGNATURES = {
  last: { returns: "number", min: 0, max: 0, uses: USES_SIZE },
  position: { returns: "number", min: 0, max: 0, uses: USES_POSITION },
  count: { returns: "number", min: 1, max: 1 },
  id: { returns: "nodes", min: 1, max: 1, uses: USES_ROOT },
  "local-name": { returns: "string", min: 0, max: 1 },
  "namespace-uri": { returns: "string", min: 0, max: 1 },
  name: { returns: "string", min: 0, max: 1 },
  string: { returns: "string", min: 0, max: 1 },
  concat: { returns: "string", min: 2, max: Infinity },
  "starts-with": { returns: "boolean", min: 2, max: 2 },
  contains: { returns: "boolean", min: 2, max: 2 },
  "substring-before": { returns: "string", min: 2, max: 2 },
  "substring-after": { returns: "string", min: 2, max: 2 },
  substring: { returns: "string", min: 2, max: 3 },
  "string-length": { returns: "number", min: 0, max: 1 },
  "normalize-space": { returns: "string", min: 0, max: 1 },
  translate: { returns: "string", min: 3, max: 3 },
  boolean: { returns: "boolean", min: 1, max: 1 },
  not: { returns: "boolean", min: 1, max: 1 },
  true: { returns: "boolean", min: 0, max: 0 },
  false: { returns: "boolean", min: 0, max: 0 },
  lang: { returns: "boolean", min: 1, max: 1, uses: USES_NODE },
  number: { returns: "number", min: 0, max: 1 },
  sum: { returns: "number", min: 1, max: 1 },
  floor: { returns: "number", min: 1, max: 1 },
  ceiling: { returns: "number", min: 1, max: 1 },
  round: { returns: "number", min: 1, max: 1 },
} satisfies Record<string, Signature>;

export type CoreFunction = keyof typeof SIGNATURES;

/** `undefined` if XPath has no such function. */
export function signatureOf(name: string): Signature | undefined {
  return Object.hasOwn(SIGNATURES, name) ? SIGNATURES[name as CoreFunction] : undefined;
}
