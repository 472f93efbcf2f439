// What the attributes of a schema's own elements may hold.
import { isXmlNCName, isXsdInteger } from "@scan/core";
import { builtIn } from "../datatypes/built-ins.js";
import { checkValue, type Expected } from "../datatypes/check.js";
import { isUriReference } from "../datatypes/uri.js";
import { splitAtBlanks } from "../datatypes/white-space.js";
import type { Scope } from "../names.js";
import { listOf, quote } from "../wording.js";

/** Checks a value whose white space is collapsed. */
export type Form = (text: string, scope: Scope) => Expected;

/** The one form whose white space is kept. */
export const verbatim: Form = () => undefined;
export const token: Form = () => undefined;

export const ncName: Form = (text) => (isXmlNCName(text) ? undefined : "a name with no colon");

export function typed(name: string): Form {
  const type = builtIn(name);
  return (text, scope) => checkValue(type, text, scope);
}

export function oneOf(...words: readonly string[]): Form {
  return (text) => (words.includes(text) ? undefined : listOf(words.map(quote)));
}

export function listed(form: Form): Form {
  return (text, scope) =>
    splitAtBlanks(text)
      .map((item) => form(item, scope))
      .find(Boolean);
}

export function derivations(...words: readonly string[]): Form {
  const each = listed(oneOf(...words));
  return (text, scope) => {
    const expected = text === "#all" ? undefined : each(text, scope);
    return expected && `"#all", or a list of ${expected}`;
  };
}

export const count: Form = (text) =>
  isXsdInteger(text) && Number(text) >= 0 ? undefined : "a whole number from 0 up";

export const maximum: Form = (text, scope) =>
  text === "unbounded" || !count(text, scope)
    ? undefined
    : 'a whole number from 0 up, or "unbounded"';

function isNamespaceItem(item: string): boolean {
  return item === "##local" || item === "##targetNamespace" || isUriReference(item);
}

export const namespaces: Form = (text) =>
  text === "##any" || text === "##other" || splitAtBlanks(text).every(isNamespaceItem)
    ? undefined
    : '"##any", "##other", or a list of URIs, "##targetNamespace" and "##local"';
