import { NOTHING } from "../output/packed.js";
import type { Context } from "./contexts.js";
import type { Markup } from "./markup.js";

/** Text alternating with the names of entities, as `textParts` gives it: `1&e;` is `["1", "e", ""]`. */
export type Parts = readonly string[];

/** Returns parts that `writeParts` will not refuse, or else throws. */
export function checkParts({ escaper, names }: Markup, parts: Parts): Parts {
  return parts.map((part, index) => (index % 2 === 0 ? escaper.valid(part) : names.get(part).text));
}

export function writeParts({ escaper, buffer }: Markup, parts: Parts, context: Context): void {
  parts.forEach((part, index) => {
    if (index % 2 === 0) escaper.write(NOTHING, part, context);
    else buffer.append(`&${part};`);
  });
}
