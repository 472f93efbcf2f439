import { caretExcerpt, isXmlName, isXmlNCName } from "@scan/core";
import { quote, XmlError } from "../errors.js";
import type { Reader } from "../reader/reader.js";
import { XML_NAMESPACE } from "../reader/scope.js";
import { internalize } from "../strings.js";

/** One name of a path. `undefined` matches anything. */
interface Step {
  readonly name: string | undefined;
  readonly uri: string | null | undefined;
}

/** Prefixes for a path, with their namespaces. */
export type Prefixes = Readonly<Record<string, string>>;

/** A state has a bit for each step and one for a match, and has to stay a small integer. */
const MAX_STEPS = 29;
const STEP = /(\/\/|\/|^)([^/]*)/y;
const SYNTAX = 'a path looks like "page", "/feed/entry", "a:entry" or "/*/item"';

/**
 * Matches elements against a path as their start tags go by. Each open element has a state, in
 * which bit `n` says that one of its children may match step `n`.
 */
export class PathMatcher {
  readonly #steps: Step[] = [];
  /** The bits of the steps that may match at any depth, and so pass from parent to child. */
  #anyDepth = 0;
  readonly #states: number[] = [1];

  constructor(path: string, prefixes: Prefixes, hasNamespaces: boolean) {
    if (typeof path !== "string") throw new TypeError(`The path must be a string: ${SYNTAX}`);
    let at = 0;
    do {
      STEP.lastIndex = at;
      const [whole, separator, text] = STEP.exec(path) as RegExpExecArray;
      const step =
        this.#steps.length < MAX_STEPS
          ? parseStep(text, prefixes, hasNamespaces)
          : `A path can have ${MAX_STEPS} steps at most`;
      if (typeof step === "string") throw pathError(step, path, at + separator.length);
      if (separator !== "/") this.#anyDepth |= 1 << this.#steps.length;
      this.#steps.push(step);
      at += whole.length;
    } while (at < path.length);
  }

  /** Whether one match can lie inside another. */
  get canNest(): boolean {
    return this.#anyDepth !== 0;
  }

  /** Whether the start tag that `reader` is on matches. Its ancestors must have been asked. */
  matches(reader: Reader): boolean {
    const steps = this.#steps;
    const parent = this.#states[reader.openCount - 1];
    let state = parent & this.#anyDepth;
    for (let index = 0; index < steps.length && parent >> index !== 0; index++) {
      if (parent & (1 << index) && fits(steps[index], reader)) state |= 2 << index;
    }
    this.#states[reader.openCount] = state;
    return state >> steps.length !== 0;
  }
}

function fits({ name, uri }: Step, reader: Reader): boolean {
  const { element } = reader;
  if (name !== undefined && name !== (reader.hasNamespaces ? element.localName : element.text))
    return false;
  return uri === undefined || uri === reader.scope.resolve(element);
}

/** Gives the step, or what is wrong with it. */
function parseStep(text: string, prefixes: Prefixes, hasNamespaces: boolean): Step | string {
  const colon = hasNamespaces ? text.indexOf(":") : -1;
  const local = text.slice(colon + 1);
  const isName = hasNamespaces ? isXmlNCName(local) : isXmlName(local);
  if (!isName && local !== "*")
    return `Expected a name or "*" in the path, but found ${quote(text)}; ${SYNTAX}`;
  const name = isName ? internalize(local) : undefined;
  if (colon < 0) return { name, uri: undefined };

  const prefix = text.slice(0, colon);
  if (Object.hasOwn(prefixes, prefix)) return { name, uri: prefixes[prefix] || null };
  if (prefix === "xml") return { name, uri: XML_NAMESPACE };
  return `The path's prefix ${quote(prefix)} is not in the "prefixes" option`;
}

function pathError(reason: string, path: string, offset: number): XmlError {
  const column = [...path.slice(0, offset)].length + 1;
  const position = { line: 1, column, offset, file: undefined };
  return new XmlError("invalid-path", reason, position, caretExcerpt(path, offset));
}
