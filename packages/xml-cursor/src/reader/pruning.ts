import { BOUND, DECLARES, FOR_READER, MAX_PREFIXES, MAX_RECORDS } from "../kernel/memory.js";
import type { Pruning } from "../tape/tape.js";
import type { Reader } from "./reader.js";

/** The kernel remembers the answers by the id of their scope, so no two readers may share one. */
let lastScopeId = 0;

/**
 * Tells the kernel which tags `reader` can do without. A scan ends where the element that it began
 * in does, so in XML 1.0 a prefix that is bound at its start stays bound throughout.
 */
export function pruningFor(reader: Reader): Pruning {
  const { scope, hasNamespaces } = reader;
  const { source } = reader.tokenizer;
  const answers = new Map<string, number>();
  let bindingId = -1;
  let scopeId = 0;
  return {
    scopeId() {
      const { openCount } = reader;
      const needsEveryTag =
        source.version !== "1.0" ||
        source.options.fragment ||
        source.dtd?.rules.size ||
        openCount + MAX_RECORDS > source.limits.depth;
      scope.unwindTo(openCount);
      if (scope.id !== bindingId) {
        bindingId = scope.id;
        answers.clear();
        scopeId = lastScopeId = (lastScopeId % 2 ** 30) + 1;
      }
      return needsEveryTag ? 0 : scopeId;
    },
    describePrefix(name) {
      if (!hasNamespaces) return 0;
      const prefix = name.declaresNamespace ? name.prefix && name.localName : name.prefix;
      let answer = answers.get(prefix);
      if (answer === undefined) {
        if (answers.size === MAX_PREFIXES) return FOR_READER;
        answer = (1 << answers.size) | (scope.lookup(prefix) ? BOUND : 0);
        answers.set(prefix, answer);
      }
      if (!name.declaresNamespace) return name.isQualified ? answer : FOR_READER;
      return prefix === "xml" || prefix === "xmlns" ? FOR_READER : (answer & ~BOUND) | DECLARES;
    },
  };
}
