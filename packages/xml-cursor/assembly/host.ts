/**
 * Asks the host about a name that the kernel has not met. Returns `name id << 8 | flags` as on
 * the tape, or -1 if it is no name or the host's table is full.
 */
export declare function describeName(start: i32, end: i32): i32;

/** Asks the host about the prefix of the name in this head. See `Pruning`. */
export declare function describePrefix(head: i32): i32;
