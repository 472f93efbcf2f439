import { MAX_RECORDS } from "../kernel/memory.js";
import type { Pruning } from "../tape/tape.js";
import type { Reader } from "./reader.js";

/**
 * Tells the kernel which tags `reader` can do without. A scan ends where the element that it began
 * in does, so in XML 1.0 a prefix that is bound at its start stays bound throughout.
 */
export function pruningFor(reader: Reader): Pruning {
  const { scope, hasNamespaces } = reader;
  const { source } = reader.tokenizer;
  return {
    scopeId() {
      const { openCount } = reader;
      const needsEveryTag =
        source.version !== "1.0" ||
        source.options.fragment ||
        source.dtd?.rules.size ||
        openCount + MAX_RECORDS > source.limits.depth;
      scope.unwindTo(openCount);
      if (needsEveryTag) return -1;
      // The kernel remembers its answers by this id, for all readers.
      return hasNamespaces ? scope.top.id + 1 : 0;
    },
    isSettled: (name) =>
      !hasNamespaces ||
      (name.prefix !== "" && !name.declaresNamespace && scope.resolve(name) !== null),
  };
}
