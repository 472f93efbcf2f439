import type { Node } from "../../nodes/node.js";
import { parentOf } from "../model/nodes.js";
import type { NodeSet } from "../model/values.js";
import {
  type FilterSyntax,
  isAnyNode,
  type PathSyntax,
  relativePath,
  type StepSyntax,
} from "../syntax/expression.js";
import { type Compiler, type Evaluator, type Need, sharedBy } from "./evaluator.js";
import { isPositional, Positions } from "./positions.js";
import { isLocal, Step } from "./step.js";

export function compilePath(compiler: Compiler, path: PathSyntax, need: Need): Evaluator<NodeSet> {
  const steps = withoutDoubleSlashes(compiler, path);
  const chosen = need === "any" ? withTailAsPredicate(path, steps) : steps;
  if (chosen.length === 0) return compileStart(compiler, path);
  return compileSteps(compiler, path, chosen, (last, origins) => last.select(origins, need));
}

/** `count(path)`, which often needs no list of the nodes. */
export function compileCount(compiler: Compiler, path: PathSyntax): Evaluator<number> {
  const steps = withoutDoubleSlashes(compiler, path);
  if (steps.length === 0) return () => 1;
  return compileSteps(compiler, path, steps, (last, origins) => last.count(origins));
}

export function compileFilter(compiler: Compiler, filter: FilterSyntax): Evaluator<NodeSet> {
  const positions = new Positions(compiler, filter.predicates);
  const nodes = compiler.nodes(filter.nodes, positions.reach === 1 ? "first" : "all");
  return (node, position, size) => positions.apply(nodes(node, position, size));
}

function compileStart(compiler: Compiler, { start }: PathSyntax): Evaluator<NodeSet> {
  if (start === "context") return (node) => [node];
  if (start === "root") return (node) => [compiler.environment.rootOf(node)];
  return compiler.nodes(start, "all");
}

function compileSteps<T>(
  compiler: Compiler,
  path: PathSyntax,
  syntax: readonly StepSyntax[],
  finish: (last: Step, origins: NodeSet) => T,
): Evaluator<T> {
  const start = compileStart(compiler, path);
  let isFromPeers = typeof path.start === "string";
  const steps = syntax.map((one) => {
    const step = new Step(compiler, one, isFromPeers);
    isFromPeers &&= isLocal(one.axis);
    return step;
  });
  const last = steps.pop() as Step;
  const evaluate: Evaluator<T> = (node, position, size) => {
    let nodes = start(node, position, size);
    for (const step of steps) nodes = step.select(nodes, "all");
    return finish(last, nodes);
  };
  // All children of a parent have the same `../a`, and each would otherwise look at all the others.
  const climbs = syntax.findIndex(({ axis }) => axis !== "parent");
  if (path.start !== "context" || climbs <= 0) return evaluate;
  return sharedBy((node) => ancestorOf(node, syntax, climbs), evaluate);
}

/** The highest node that the leading parent steps reach before one of them tests something. */
function ancestorOf(node: Node, steps: readonly StepSyntax[], climbs: number): Node | null {
  let ancestor = parentOf(node);
  for (let index = 1; index < climbs && isAnyNode(steps[index - 1], "parent"); index++) {
    ancestor &&= parentOf(ancestor);
  }
  return ancestor;
}

/** `//` stands for a step to every node. With the step after it, it becomes a search by name. */
function withoutDoubleSlashes(compiler: Compiler, { steps, place }: PathSyntax): StepSyntax[] {
  const result: StepSyntax[] = [];
  for (const step of steps) {
    const previous = result.at(-1);
    const { axis, test, predicates } = step;
    if (previous === undefined || !isAnyNode(previous, "descendant-or-self")) {
      result.push(step);
    } else if (axis === "child" && !predicates.some((one) => isPositional(compiler, one))) {
      result.splice(-1, 1, { ...step, axis: "descendant" });
    } else if (axis === "child" || axis === "attribute") {
      // The step has to be taken from each parent, but only from those where it finds something.
      const findsAny = relativePath([{ axis, test, predicates: [] }], place);
      result.splice(-1, 1, { ...previous, predicates: [findsAny] }, step);
    } else {
      result.push(step);
    }
  }
  return result;
}

/**
 * Where any node will do, `following::a/b` is as good as `following::a[b]`. That ends at the first
 * hit, and the contexts share what is known about each `a`.
 */
function withTailAsPredicate({ place }: PathSyntax, steps: StepSyntax[]): StepSyntax[] {
  const index = steps.findLastIndex(({ axis }) => !isLocal(axis));
  if (index < 0 || index === steps.length - 1 || steps[index].axis === "parent") return steps;
  const predicates = [...steps[index].predicates, relativePath(steps.slice(index + 1), place)];
  return [...steps.slice(0, index), { ...steps[index], predicates }];
}
