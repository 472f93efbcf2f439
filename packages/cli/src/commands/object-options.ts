import { type ObjectOptions, xmlToObject } from "@scan/publish";
import { type ObjectFlags, objectOptions } from "../definitions/object-flags.js";
import { UsageError } from "../report/failure.js";

/** The options for plain objects. A bad one is reported once, before anything is read. */
export function checkedObjectOptions(flags: ObjectFlags): ObjectOptions {
  const options = objectOptions(flags);
  try {
    xmlToObject("<a/>", options);
    return options;
  } catch (error) {
    const option = error instanceof TypeError && /"(arrays|raw|mixed)"/.exec(error.message)?.[1];
    if (!option) throw error;
    throw new UsageError(`--${option} takes names or paths, such as item,/feed/*/link`);
  }
}
