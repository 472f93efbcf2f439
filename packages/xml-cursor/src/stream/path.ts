import { quote } from "../errors.js";
import type { NodeView } from "../node-view.js";
import { type Alternative, type PathOptions, PathParser } from "./path-syntax.js";
import { StepMatcher } from "./step-matcher.js";

/** Matches the elements of one document against a path. Its answers have a bit for each alternative. */
export class PathMatcher {
  readonly alternatives: readonly Alternative[];
  /** Whether one match can lie inside another. */
  readonly canNest: boolean;
  /** Whether a start tag only makes a candidate, and `watch` has the last word. */
  readonly testsText: boolean;
  /** Set for the commonest path, a bare name. It need not hear of elements with other local names. */
  readonly onlyName: string | undefined;
  readonly #parser: PathParser;
  readonly #matchers: readonly StepMatcher[];
  /** Set while a prefix of the path may still turn out to be a mistake. */
  #doubtsPrefixes: boolean;

  constructor(path: string, options: PathOptions, ofAttributes: boolean) {
    this.#parser = new PathParser(path, options);
    this.alternatives = this.#parser.parse(ofAttributes);
    this.#doubtsPrefixes = this.#parser.openPrefixes.size > 0;
    this.#matchers = this.alternatives.map(({ steps }) => new StepMatcher(steps));
    this.testsText = this.#matchers.some(({ textTests }) => textTests);
    const { length } = this.alternatives[0].steps;
    const { localName } = this.alternatives[0].steps[0].test;
    this.onlyName = path === localName ? localName : undefined;
    this.canNest = this.alternatives.some(
      ({ steps }) => steps.length !== length || steps.some(({ isAnyDepth }) => isAnyDepth),
    );
  }

  /** Takes the start tag that `node` is on. It must have had the ancestors and earlier siblings. */
  enter(node: NodeView, depth: number): number {
    const matchers = this.#matchers;
    let matched = matchers[0].enter(node, depth) === true ? 1 : 0;
    for (let index = 1; index < matchers.length; index++) {
      if (matchers[index].enter(node, depth) === true) matched |= 1 << index;
    }
    if (this.#doubtsPrefixes === true) this.#notePrefixes(node);
    return matched;
  }

  /** Takes any other node of a candidate, if the path `testsText`. An end tag gets the verdict. */
  watch(node: NodeView): number {
    const { kind, depth } = node;
    const matchers = this.#matchers;
    let matched = 0;
    for (let index = 0; index < matchers.length; index++) {
      if (kind === "text" || kind === "cdata") matchers[index].textTests?.takeText(node);
      else if (kind === "elementEnd" && matchers[index].leave(node, depth)) matched |= 1 << index;
    }
    return matched;
  }

  /** For a document without a match: throws if the reason may be a prefix that it never declared. */
  checkPrefixes(): void {
    for (const [prefix, offset] of this.#parser.openPrefixes) {
      const reason = `The path's prefix ${quote(prefix)} is not in the document or the "prefixes" option`;
      this.#parser.fail(reason, offset);
    }
  }

  #notePrefixes(node: NodeView): void {
    const { openPrefixes } = this.#parser;
    for (const prefix of openPrefixes.keys()) {
      if (node.lookupNamespaceURI(prefix)) openPrefixes.delete(prefix);
    }
    this.#doubtsPrefixes = openPrefixes.size > 0;
  }
}
