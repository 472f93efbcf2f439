import { xmlToObject, xmlToObjectAsync } from "@scan/publish";
import type { ReadingFlags } from "../definitions/flags.js";
import type { ObjectFlags } from "../definitions/object-flags.js";
import { forEachDocument } from "../documents.js";
import { printJson } from "../io/json-text.js";
import { TextOutput } from "../io/text-output.js";
import { checkedObjectOptions } from "./object-options.js";

interface JsonFlags extends ReadingFlags, ObjectFlags {
  readonly indent?: string;
  readonly minify?: boolean;
}

/** `scan-xml json`. */
export function json(paths: string[], flags: JsonFlags): Promise<void> {
  const shape = checkedObjectOptions(flags);
  return forEachDocument(paths, flags, async ({ input, options, progress }) => {
    const value = input.isPlainFile
      ? xmlToObject(input.chunks(), { ...options, ...shape })
      : await xmlToObjectAsync(input.stream(), { ...options, ...shape });
    progress.erase();
    const output = new TextOutput();
    printJson(output, value, flags.minify ? undefined : (flags.indent ?? "  "));
    output.flush();
  });
}
