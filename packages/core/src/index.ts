export { caretExcerpt } from "./excerpt.js";
export type { Position } from "./position.js";
export { ScanError } from "./scan-error.js";
