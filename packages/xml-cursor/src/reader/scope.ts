import { internalize } from "@scan/core";
import type { Name } from "../tape/names.js";
import { type PrefixBinding, PrefixScope } from "./prefix-scope.js";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

/** A declaration, on top of all earlier ones in scope. It never changes, so it is a snapshot. */
export interface Binding extends PrefixBinding<Binding> {
  /** `null` after `xmlns=""`. */
  readonly uri: string | null;
  /** Unique among all readers, as they share the names that cache lookups by it. */
  readonly id: number;
  /** Answers that were found far below this binding. */
  shortcuts: Map<string, string | null> | undefined;
}

export const BUILT_IN_BINDING: Binding = {
  prefix: "xml",
  uri: XML_NAMESPACE,
  depth: 0,
  id: 0,
  previous: undefined,
  shadowed: undefined,
  shortcuts: undefined,
};

let bindingCount = 0;

/** A longer namespace is not remembered beyond its document. */
const LONG_URI = 256;
const MAX_KNOWN_URIS = 1024;
const LONG_WALK = 16;

const knownUris = new Map<string, string>();

/** The engine's one copy of a namespace, so that copying and comparing it take no time. */
function sharedUri(value: string): string {
  if (value.length > LONG_URI) return internalize(value);
  let uri = knownUris.get(value);
  if (uri === undefined) {
    if (knownUris.size === MAX_KNOWN_URIS) knownUris.clear();
    uri = internalize(value);
    knownUris.set(uri, uri);
  }
  return uri;
}

/** Searches down from `top`. A long search leaves a shortcut halfway, so repeats get shorter. */
function findBelow(top: Binding, prefix: string): string | null {
  let uri: string | null | undefined;
  let halfway = top;
  let steps = 0;
  for (let at: Binding | undefined = top; at && uri === undefined; at = at.previous) {
    uri = at.prefix === prefix ? at.uri : at.shortcuts?.get(prefix);
    if (++steps % 2 === 0 && halfway.previous) halfway = halfway.previous;
  }
  if (steps > LONG_WALK) {
    halfway.shortcuts ??= new Map();
    halfway.shortcuts.set(prefix, uri ?? null);
  }
  return uri ?? null;
}

/** The namespaces in scope. End tags cost nothing: call `unwindTo` before any other method. */
export class NamespaceScope extends PrefixScope<Binding> {
  /** What was in scope where the reading began. */
  readonly #outer: Binding;
  /** The last binding that was dropped. Siblings tend to repeat it. */
  #dropped: Binding = BUILT_IN_BINDING;

  constructor(outer: Binding) {
    super(outer);
    this.#outer = outer;
  }

  copy(): NamespaceScope {
    const copy = new NamespaceScope(this.#outer);
    copy.assign(this);
    return copy;
  }

  /** Drops what elements deeper than `depth` declared. */
  unwindTo(depth: number): void {
    while (this.top.depth > depth && this.top !== this.#outer) this.#dropped = this.pop();
  }

  /**
   * Stands in for `declare` if that would repeat the last binding dropped, and tells whether it
   * did. Under the same id, what names have cached still holds.
   */
  redeclare(prefix: string, value: string, depth: number): boolean {
    const { previous, uri, id, shadowed } = this.#dropped;
    if (previous !== this.top || prefix !== this.#dropped.prefix) return false;
    if (value.length !== uri?.length) return false;
    // V8 searches a slice much faster than it compares one. A long default is internalized once.
    if (!(value.length > LONG_URI ? internalize(value) === uri : value.includes(uri))) return false;
    this.push({ prefix, uri, depth, id, previous, shadowed, shortcuts: undefined });
    return true;
  }

  declare(prefix: string, value: string, depth: number): void {
    const shadowed = this.find(prefix);
    if (shadowed?.uri === value) return;
    this.push({
      prefix,
      uri: sharedUri(value) || null,
      depth,
      id: ++bindingCount,
      previous: this.top,
      shadowed,
      shortcuts: undefined,
    });
  }

  lookup(prefix: string): string | null {
    const binding = this.find(prefix);
    return binding ? binding.uri : findBelow(this.#outer, prefix);
  }

  /** The namespace of an element or a prefixed attribute. Only a faultless name is cached. */
  resolve(name: Name): string | null {
    if (name.scopeId === this.top.id) return name.namespaceURI;
    const uri = this.lookup(name.prefix);
    if (name.isQualified && (uri !== null || name.prefix === "")) {
      name.namespaceURI = uri;
      name.scopeId = this.top.id;
    }
    return uri;
  }

  /** The declared namespaces by prefix, outermost first. */
  toMap(): Map<string, string> {
    const bindings: Binding[] = [];
    for (let binding = this.top; binding.previous; binding = binding.previous)
      bindings.push(binding);
    const uris = new Map<string, string>();
    for (const { prefix, uri } of bindings.reverse()) {
      if (uri === null) uris.delete(prefix);
      else uris.set(prefix, uri);
    }
    return uris;
  }
}
