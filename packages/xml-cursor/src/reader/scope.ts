import { detach, internalize } from "../strings.js";
import type { Name } from "../tape/names.js";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

/** A declaration, on top of all earlier ones in scope. It never changes, so it is a snapshot. */
export interface Binding {
  readonly prefix: string;
  /** `null` after `xmlns=""`. */
  readonly uri: string | null;
  readonly depth: number;
  /** Unique among all readers, as they share the names that cache lookups by it. */
  readonly id: number;
  readonly previous: Binding | undefined;
  readonly shadowed: string | null | undefined;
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

/** A namespace this long is internalized, so that copying and comparing it take no time. */
const LONG_URI = 256;
const LONG_WALK = 16;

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
export class NamespaceScope {
  top: Binding;
  /** What was in scope where the reading began. */
  readonly #outer: Binding;
  /** The bindings above `#outer`. */
  #uris: Map<string, string | null | undefined> | undefined = undefined;
  /** The size of `#uris` after it was last swept of unbound prefixes. */
  #sweptSize = 0;
  /** The last binding that was dropped. Siblings tend to repeat it. */
  #dropped: Binding = BUILT_IN_BINDING;

  constructor(outer: Binding) {
    this.top = outer;
    this.#outer = outer;
  }

  copy(): NamespaceScope {
    const copy = new NamespaceScope(this.#outer);
    copy.top = this.top;
    copy.#uris = new Map(this.#uris);
    copy.#sweptSize = this.#sweptSize;
    return copy;
  }

  /** Drops what elements deeper than `depth` declared. */
  unwindTo(depth: number): void {
    const uris = this.#uris;
    if (!uris) return;
    for (let top = this.top; top.depth > depth; top = this.top) {
      // Deleting and setting one key over and over takes time in proportion to a map's size.
      uris.set(top.prefix, top.shadowed);
      this.top = top.previous as Binding;
      this.#dropped = top;
    }
    if (uris.size > 2 * this.#sweptSize + 256) {
      for (const prefix of uris.keys()) if (uris.get(prefix) === undefined) uris.delete(prefix);
      this.#sweptSize = uris.size;
    }
  }

  /**
   * Stands in for `declare` if that would repeat the last binding dropped, and tells whether it
   * did. Under the same id, what names have cached still holds.
   */
  redeclare(prefix: string, value: string, depth: number): boolean {
    const { previous, uri, id, shadowed } = this.#dropped;
    if (previous !== this.top || prefix !== this.#dropped.prefix) return false;
    // V8 compares two slices for equality much more slowly than it searches one.
    if (value.length !== uri?.length || !value.includes(uri)) return false;
    this.#uris?.set(prefix, uri);
    this.top = { prefix, uri, depth, id, previous, shadowed, shortcuts: undefined };
    return true;
  }

  declare(prefix: string, value: string, depth: number): void {
    this.#uris ??= new Map();
    const shadowed = this.#uris.get(prefix);
    if (shadowed === value) return;
    const uri = value.length > LONG_URI ? internalize(value) : detach(value) || null;
    this.#uris.set(prefix, uri);
    this.top = {
      prefix,
      uri,
      depth,
      id: ++bindingCount,
      previous: this.top,
      shadowed,
      shortcuts: undefined,
    };
  }

  lookup(prefix: string): string | null {
    const uri = this.#uris?.get(prefix);
    return uri === undefined ? findBelow(this.#outer, prefix) : uri;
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
