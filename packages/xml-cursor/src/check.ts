import type { XmlInput } from "./input/pieces.js";
import type { CursorOptions } from "./options.js";
import { openReader } from "./reader/open.js";
import { pruningFor } from "./reader/pruning.js";

/**
 * Reads all of `input`, building no strings, and throws the first `XmlError`. A reference that an
 * unread DTD may declare is well-formed, so it is only a warning.
 */
export function checkXml(input: XmlInput, options: CursorOptions = {}): void {
  const reader = openReader(input, options);
  reader.tape.pruning = pruningFor(reader);
  reader.tokenizer.source.onlyChecks = true;
  reader.skipTo(-1);
}
