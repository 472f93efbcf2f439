export {
  type AttributePair,
  type CanonicalCursor,
  type CanonicalNode,
  CanonicalWriter,
  canonical,
} from "./canonical.js";
export { asyncChunks, chunksOf, everySplit, randomChunks, utf8 } from "./chunks.js";
export { damage, damageBytes } from "./damage.js";
export { type DocumentOptions, generateDocument } from "./generate.js";
export { libxmlCanonical, oracleCanonical, saxesCanonical } from "./oracles.js";
export { Random } from "./random.js";
export {
  describeFault,
  describeNode,
  describeXmlError,
  record,
  type Trace,
  trace,
  traceDifference,
} from "./trace.js";
