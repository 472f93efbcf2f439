import { XML_NAMESPACE } from "../names.js";
import { isElement } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import { attributeValueNamed, NameTest } from "../tree/finding.js";

const XML_LANG: NameTest = /* @__PURE__ */ new NameTest(
  ({ namespace, local, qualified }) =>
    qualified === "xml:lang" || (namespace === XML_NAMESPACE && local === "lang"),
);

/** Finds the `xml:lang` in force at nodes of a tree that does not change meanwhile. */
export class Languages {
  /** Kept for ancestors, so that asking about every node of a deep tree stays linear. */
  readonly #known = new Map<Node, string | undefined>();

  /** Whether the language at `node` is `wanted` or a variant of it, in any case. */
  isIn(node: Node, wanted: string): boolean {
    const language = this.#at(node)?.toLowerCase();
    return language !== undefined && `${language}-`.startsWith(`${wanted.toLowerCase()}-`);
  }

  #at(node: Node): string | undefined {
    const ancestors: Node[] = [];
    let language: string | undefined;
    for (let at: Node | null = node; at !== null && language === undefined; at = at._parent) {
      if (this.#known.has(at)) {
        language = this.#known.get(at);
        break;
      }
      if (at !== node) ancestors.push(at);
      if (isElement(at)) language = attributeValueNamed(at, XML_LANG);
    }
    for (const ancestor of ancestors) this.#known.set(ancestor, language);
    return language;
  }
}
