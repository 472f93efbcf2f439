// Says what a content model expected, in the names that the document would use.
import type { NodeView } from "@scan/xml-cursor";
import type { Named } from "../names.js";
import { listOf, quote, showInScope, showNamespace } from "../wording.js";
import type { ContentState } from "./content-model.js";
import { type ElementTerm, standIns, type Term } from "./terms.js";

type State = ContentState<ElementTerm>;

/** Among more choices than this, looking for the one that was left out takes too long. */
const MOST_TRIALS = 200;

function showTerms(terms: readonly Term<ElementTerm>[], node: NodeView): string[] {
  const inScope = node.namespacesInScope();
  const shown = terms.flatMap((term) => {
    if (term.kind === "wildcard") return term.describe("element");
    const usable = standIns(term).filter(({ isAbstract }) => !isAbstract);
    return (usable.length > 0 ? usable : [term]).map((element) => showInScope(element, inScope));
  });
  return [...new Set(shown)];
}

/** The expected terms after which `goal` holds. */
function stepsTo(state: State, goal: (next: State) => boolean): Term<ElementTerm>[] {
  const expected = state.model.expected(state);
  if (expected.length > MOST_TRIALS) return [];
  return expected.filter((term) => goal(state.model.after(state, term)));
}

/** The reason why the start tag `node`, named `found`, cannot come next in `parent`. */
export function explainUnexpected(
  state: State,
  found: Named,
  node: NodeView,
  parent: string,
): string {
  const lead = `The element ${quote(node.name)} cannot stand here in ${quote(parent)}`;
  const expected = state.model.expected(state);
  const namesake = expected
    .flatMap((term) => (term.kind === "element" ? standIns(term) : []))
    .find(({ name }) => name === found.name);
  if (namesake) {
    return `${lead}; it is in ${showNamespace(found.namespace)}, but must be in ${showNamespace(namesake.namespace)}`;
  }
  const choices = showTerms(expected, node);
  if (state.isFinal) choices.push(`the end of ${quote(parent)}`);
  if (choices.length === 0) return `${lead}, whose model allows nothing`;
  const skipped = stepsTo(state, (next) => next.next(found.namespace, found.name) !== undefined);
  const isHintNew = skipped.length > 0 && skipped.length < choices.length;
  const hint = isHintNew ? `. It may follow ${listOf(showTerms(skipped, node))}` : "";
  return `${lead}; expected ${listOf(choices)}${hint}`;
}

/** The reason why the end tag `node` comes too early. */
export function explainMissing(state: State, node: NodeView): string {
  const completing = stepsTo(state, (next) => next.isFinal);
  const choices = showTerms(completing.length > 0 ? completing : state.model.expected(state), node);
  const expected = choices.length > 0 ? `expected ${listOf(choices)}` : "its model allows nothing";
  return `The element ${quote(node.name)} ends too early; ${expected}`;
}
