import { internalize } from "@scan/core";
import type { Name } from "../tape/names.js";
import { type PrefixBinding, PrefixScope } from "./prefix-scope.js";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

/**
 * A declaration, as the last of a certain series. Siblings repeat such series and so do messages, and
 * what names have cached under its id then still holds.
 */
interface Series {
  /** Unique among all readers, as they share the names. */
  readonly id: number;
  readonly prefix: string;
  /** `null` after `xmlns=""`. */
  readonly uri: string | null;
  readonly length: number;
  /** The series that last continued this one. */
  next: Series | undefined;
}

/** A declaration, on top of all earlier ones in scope. It never changes, so it is a snapshot. */
export interface Binding extends PrefixBinding<Binding> {
  readonly series: Series;
  /** Answers that were found far below this binding. */
  shortcuts: Map<string, string | null> | undefined;
}

export const BUILT_IN_BINDING: Binding = {
  prefix: "xml",
  series: { id: 0, prefix: "xml", uri: XML_NAMESPACE, length: 0, next: undefined },
  depth: 0,
  previous: undefined,
  shadowed: undefined,
  shortcuts: undefined,
};

let seriesCount = 0;

// A longer namespace, prefix or series is not remembered beyond its document.
const LONG_URI = 256;
const LONG_SERIES = 64;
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
    uri = at.prefix === prefix ? at.series.uri : at.shortcuts?.get(prefix);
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

  constructor(outer: Binding) {
    super(outer);
    this.#outer = outer;
  }

  /** The same for scopes that have come about by the same declarations. */
  get id(): number {
    return this.top.series.id;
  }

  copy(): NamespaceScope {
    const copy = new NamespaceScope(this.#outer);
    copy.assign(this);
    return copy;
  }

  /** Drops what elements deeper than `depth` declared. */
  unwindTo(depth: number): void {
    while (this.top.depth > depth && this.top !== this.#outer) this.pop();
  }

  /** Stands in for `declare` if that would continue the series as last time, and tells whether it did. */
  redeclare(prefix: string, value: string, depth: number): boolean {
    const { next } = this.top.series;
    if (prefix !== next?.prefix || value.length !== next.uri?.length) return false;
    // V8 searches a slice much faster than it compares one.
    const isSame = value.includes(next.uri);
    if (isSame) this.#bind(next, depth);
    return isSame;
  }

  declare(prefix: string, value: string, depth: number): void {
    const uri = sharedUri(value) || null;
    if (this.find(prefix)?.series.uri === uri) return;
    const before = this.top.series;
    const length = before.length + 1;
    const series = { id: ++seriesCount, prefix, uri, length, next: undefined };
    if (length <= LONG_SERIES && prefix.length + value.length <= LONG_URI) before.next = series;
    this.#bind(series, depth);
  }

  lookup(prefix: string): string | null {
    const binding = this.find(prefix);
    return binding ? binding.series.uri : findBelow(this.#outer, prefix);
  }

  /** The namespace of an element or a prefixed attribute. Only a faultless name is cached. */
  resolve(name: Name): string | null {
    if (name.scopeId === this.id) return name.namespaceURI;
    const uri = this.lookup(name.prefix);
    if (name.isQualified && (uri !== null || name.prefix === "")) {
      name.namespaceURI = uri;
      name.scopeId = this.id;
    }
    return uri;
  }

  /** The declared namespaces by prefix, outermost first. */
  toMap(): Map<string, string> {
    const bindings: Binding[] = [];
    for (let binding = this.top; binding.previous; binding = binding.previous)
      bindings.push(binding);
    const uris = new Map<string, string>();
    for (const { series } of bindings.reverse()) {
      const { prefix, uri } = series;
      if (uri === null) uris.delete(prefix);
      else uris.set(prefix, uri);
    }
    return uris;
  }

  #bind(series: Series, depth: number): void {
    const { prefix } = series;
    const shadowed = this.find(prefix);
    this.push({ prefix, series, depth, previous: this.top, shadowed, shortcuts: undefined });
  }
}
