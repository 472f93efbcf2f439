export { elapsed, peakRss, processTime, retainedHeap } from "./measures.js";
export { type Figures, formatNumber, geometricMean, median, ratios, valuesOf } from "./results.js";
export type {
  Contender,
  Context,
  Input,
  Job,
  OneShotContender,
  Sample,
  Suite,
  TimedContender,
} from "./suite.js";
export { neverBehind, type Target, timesBetter, under } from "./targets.js";
