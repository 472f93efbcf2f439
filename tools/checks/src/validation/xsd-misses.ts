import type { Misses } from "./verdicts.js";

export const XSD_MISSES: Misses = [];
