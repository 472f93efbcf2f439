import { forgetTables } from "../attributes/lookup.js";
import { countOf, nameAt, nodeAt, store, valueAt } from "../attributes/slots.js";
import { domError, quote } from "../errors.js";
import {
  attributeNames,
  checkQualifiedName,
  elementNames,
  type Name,
  XMLNS_NAMESPACE,
} from "../names.js";
import type { Element } from "../nodes/element.js";
import { markChanged } from "../tree/links.js";

/** The declarations of one element by prefix, with `""` for the default one, and those around. */
interface Scope {
  readonly uris: ReadonlyMap<string, string>;
  readonly outer: Scope | undefined;
}

/** An element's new name, or with an index that of an attribute. */
type Renaming = readonly [element: Element, name: Name, index?: number];

function declaredPrefix(qualified: string): string | undefined {
  return /^xmlns(?::|$)/.test(qualified) ? qualified.slice("xmlns:".length) : undefined;
}

function scopeOf({ _slots: slots }: Element, outer: Scope | undefined): Scope | undefined {
  const uris = new Map<string, string>();
  for (let index = 0; index < countOf(slots); index++) {
    const prefix = declaredPrefix(nameAt(slots, index).qualified);
    if (prefix !== undefined) uris.set(prefix, valueAt(slots, index));
  }
  return uris.size === 0 ? outer : { uris, outer };
}

function namespaceOf(qualified: string, scope: Scope | undefined, parent: Element): string | null {
  const prefix = qualified.slice(0, Math.max(0, checkQualifiedName(qualified).indexOf(":")));
  let declaring = scope;
  while (declaring !== undefined && !declaring.uris.has(prefix)) declaring = declaring.outer;
  const uri = declaring ? declaring.uris.get(prefix) : parent.lookupNamespaceURI(prefix);
  if (uri || prefix === "") return uri || null;
  throw domError("NamespaceError", `The prefix of ${quote(qualified)} is not declared`);
}

function plan(tops: readonly Element[], parent: Element): Renaming[] {
  const renamings: Renaming[] = [];
  const pending = tops.map((top): [Element, Scope | undefined] => [top, undefined]);
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    const [element] = item;
    const scope = scopeOf(element, item[1]);
    const { tagName, namespaceURI, _slots: slots } = element;
    const uri = namespaceURI === null ? namespaceOf(tagName, scope, parent) : null;
    if (uri !== null) renamings.push([element, elementNames.get(uri, tagName)]);
    for (let index = 0; index < countOf(slots); index++) {
      const { qualified, namespace } = nameAt(slots, index);
      const isDeclaration = declaredPrefix(qualified) !== undefined;
      if (namespace !== null || !(isDeclaration || qualified.includes(":"))) continue;
      const own = isDeclaration ? XMLNS_NAMESPACE : namespaceOf(qualified, scope, parent);
      renamings.push([element, attributeNames.get(own, qualified), index]);
    }
    for (let child = element.firstElementChild; child !== null; child = child.nextElementSibling) {
      pending.push([child, scope]);
    }
  }
  return renamings;
}

/**
 * Gives each name that has no namespace the one that it would get if it were parsed in `parent`.
 * If a prefix is not declared, this throws and changes nothing.
 */
export function resolveNames(tops: readonly Element[], parent: Element): void {
  if (!parent._document.hasNamespaces) return;
  for (const [element, name, index] of plan(tops, parent)) {
    markChanged(element);
    if (index === undefined) element._name = name;
    else {
      const slots = element._slots;
      const attr = nodeAt(slots, index);
      forgetTables(slots);
      store(slots, index, name, attr ?? valueAt(slots, index));
      if (attr !== undefined) attr._name = name;
    }
  }
}
