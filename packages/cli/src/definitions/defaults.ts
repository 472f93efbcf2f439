import type { ReadingFlags } from "./flags.js";

/** How documents are read if no flag is given. */
export const DEFAULT_FLAGS: ReadingFlags = { namespaces: true, maxErrors: 20, progress: true };
