import type { NodeView } from "../node-view.js";

/** How strictly a document was read, which its writer has to know. */
export interface Strictness {
  readonly hasNamespaces: boolean;
  /** Whether it was read with recovery. */
  readonly mayHaveFaults: boolean;
}

/** How strictly `view` reads. */
export function strictnessOf(view: NodeView): Strictness {
  const { reader } = view;
  const { options, policy } = reader.tokenizer.source;
  const mayHaveFaults = options.processBadDocument === true || policy.handler !== undefined;
  return { hasNamespaces: reader.hasNamespaces, mayHaveFaults };
}
