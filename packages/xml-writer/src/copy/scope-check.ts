import type { Recording } from "@scan/xml-cursor/recording";
import type { Markup } from "../markup/markup.js";
import type { Binding } from "../markup/scope.js";
import { ATTRIBUTE_NODE, ELEMENT_NODE } from "./node-types.js";

interface NameUse {
  readonly prefix: string;
  readonly namespace: string;
  /** For `xmlns` and `xmlns:p`, the prefix that they declare. */
  readonly declaredPrefix: string | undefined;
  /** The output's latest binding when the name was last found to be in scope there. */
  inScopeAt: Binding | undefined;
}

/** Tells whether recorded names have their namespaces where the output has got to. */
export class ScopeCheck {
  readonly #markup: Markup;
  readonly #recording: Recording;
  readonly #names: (NameUse | undefined)[] = [];
  /** By prefix: the record up to which the content itself has declared it. */
  readonly #declaredUntil = new Map<string, number>();

  constructor(markup: Markup, recording: Recording) {
    this.#markup = markup;
    this.#recording = recording;
  }

  /** Whether the content of `parent` needs no more declarations than it has itself. */
  coversContent(parent: number): boolean {
    const recording = this.#recording;
    if (this.#declaredUntil.size > 0) this.#declaredUntil.clear();
    for (let at = recording.firstChild(parent), end = recording.after(parent); at < end; at++) {
      if (recording.type(at) === ELEMENT_NODE && !this.#coversTag(at)) return false;
    }
    return true;
  }

  #coversTag(element: number): boolean {
    const recording = this.#recording;
    let hasPrefixes = false;
    let end = element + 1;
    for (; recording.type(end) === ATTRIBUTE_NODE; end++) {
      const { prefix, declaredPrefix } = this.#nameOf(end);
      if (declaredPrefix === undefined) hasPrefixes ||= prefix !== "";
      else if (!this.#isDeclaredAt(declaredPrefix, element)) {
        this.#declaredUntil.set(declaredPrefix, recording.after(element));
      }
    }
    for (let at = element + 1; hasPrefixes && at < end; at++) {
      const name = this.#nameOf(at);
      const needsPrefix = name.prefix !== "" && name.declaredPrefix === undefined;
      if (needsPrefix && !this.#isInScope(name, element)) return false;
    }
    return this.#isInScope(this.#nameOf(element), element);
  }

  #isInScope(name: NameUse, element: number): boolean {
    const { scope } = this.#markup;
    if (name.inScopeAt === scope.top) return true;
    if (scope.lookup(name.prefix)?.uri !== name.namespace)
      return this.#isDeclaredAt(name.prefix, element);
    name.inScopeAt = scope.top;
    return true;
  }

  #isDeclaredAt(prefix: string, element: number): boolean {
    return element < (this.#declaredUntil.get(prefix) ?? 0);
  }

  #nameOf(record: number): NameUse {
    const id = this.#recording.nameId(record);
    return this.#names[id] ?? this.#addName(id);
  }

  #addName(id: number): NameUse {
    const { qualified, namespace } = this.#recording.names[id];
    const { prefix, declaredPrefix } = this.#markup.names.get(qualified);
    const name = { prefix, namespace: namespace ?? "", declaredPrefix, inScopeAt: undefined };
    this.#names[id] = name;
    return name;
  }
}
