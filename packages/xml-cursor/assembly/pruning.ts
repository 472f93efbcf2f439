// Decides which tags a check leaves off the tape. See `Pruning` in src/tape/tape.ts.
//
// A set of prefixes is a word with a bit for each, as the host has dealt them.
import { BOUND, DECLARES, FOR_READER, TAPE } from "../src/kernel/memory";
import { END, ESCAPED, START } from "../src/tape/layout";
import { prefixOf } from "./names";

/** The lengths of the two namespaces that have rules of their own, those of `xml` and `xmlns`. */
const XML_LENGTH = 36;
const XMLNS_LENGTH = 29;

/** The prefixes that are known to be bound at the tag that is being read. */
export let bound = 0;
/** Those of its attributes. */
let used = 0;

export function beginTag(boundOutside: i32): void {
  bound = boundOutside;
  used = 0;
}

/** Takes note of an attribute that has a colon or is `xmlns`, and has this record. */
export function noteAttribute(name: i32, record: i32, scopeId: i32): void {
  const answer = inline.always(prefixOf(name, scopeId));
  const prefix = answer & ~(BOUND | DECLARES);
  if (answer & DECLARES) {
    const length = load<i32>(record, TAPE + 4 * END) - load<i32>(record, TAPE + 4 * START);
    const isOrdinary = length > 0 && length !== XML_LENGTH && length !== XMLNS_LENGTH;
    if (isOrdinary && !(load<i32>(record, TAPE) & ESCAPED)) bound |= prefix;
    else used |= FOR_READER;
  } else {
    used |= prefix;
    if (answer & BOUND) bound |= prefix;
  }
}

/** Whether the reader would have nothing to check in the tag, given `prefixOf` its name. */
export function isSettled(answer: i32): bool {
  const needed = answer & BOUND ? used : used | answer;
  // Two prefixes may stand for one namespace, and so make two attributes the same.
  return (needed & ~bound) === 0 && (used & (used - 1)) === 0;
}
