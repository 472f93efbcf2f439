// XPath 1.0 finds distinct values with `a[not(@k = preceding-sibling::a/@k)]`. Taken literally, that
// compares each node with all before it.
import type { Node } from "../../nodes/node.js";
import { stringValueOf } from "../model/nodes.js";
import {
  type ComparisonSyntax,
  type Expression,
  type PathSyntax,
  relativePath,
} from "../syntax/expression.js";
import { AxisReader } from "./axis-reader.js";
import { Candidates } from "./candidates.js";
import type { Compiler, Evaluator } from "./evaluator.js";
import { isPositional } from "./positions.js";
import { isLocal } from "./step.js";

/** For each text, the indexes of the first and the last node of a list that have it. */
type Occurrences = Map<string, { first: number; last: number }>;

/** Whether the path looks at all nodes before or after the context, and then only into each. */
function looksAside(compiler: Compiler, path: Expression): path is PathSyntax {
  if (path.kind !== "path" || path.start !== "context" || path.steps.length === 0) return false;
  const [{ axis, predicates }, ...rest] = path.steps;
  return (
    (axis.startsWith("preceding") || axis.startsWith("following")) &&
    !predicates.some((predicate) => isPositional(compiler, predicate)) &&
    rest.every((step) => isLocal(step.axis))
  );
}

/** `own = path` by an index of values, if `path` looks aside and `own` is text or nodes. */
export function compileRepeatTest(
  compiler: Compiler,
  { left, operator, right }: ComparisonSyntax,
): Evaluator<boolean> | undefined {
  if (operator !== "=") return undefined;
  const [own, path] = looksAside(compiler, left) ? [right, left] : [left, right];
  const type = compiler.typeOf(own);
  if (own.uses === 0 || (type !== "nodes" && type !== "string")) return undefined;
  if (!looksAside(compiler, path)) return undefined;
  const [{ axis, test, predicates }, ...rest] = path.steps;
  const reader = new AxisReader(axis, new Candidates(compiler, axis, test, predicates));
  const valuesAt = compiler.nodes(relativePath(rest, path.place), "all");
  const evaluate = compiler.value(own) as Evaluator<string | readonly Node[]>;
  const known = new WeakMap<readonly Node[], Occurrences>();

  function occurrencesIn(list: readonly Node[]): Occurrences {
    const occurrences: Occurrences = new Map();
    for (const [index, candidate] of list.entries()) {
      for (const text of valuesAt(candidate, 1, 1).map(stringValueOf)) {
        occurrences.set(text, { first: occurrences.get(text)?.first ?? index, last: index });
      }
    }
    known.set(list, occurrences);
    return occurrences;
  }

  return (node, position, size) => {
    const slice = reader.read(node, Infinity);
    if (slice.size === 0) return false;
    const occurrences = known.get(slice.list) ?? occurrencesIn(slice.list);
    const value = evaluate(node, position, size);
    // On these axes, a slice runs to one end of its list.
    return (typeof value === "string" ? [value] : value.map(stringValueOf)).some((text) => {
      const found = occurrences.get(text);
      if (found === undefined) return false;
      return slice.direction > 0 ? found.last >= slice.first : found.first <= slice.first;
    });
  };
}
