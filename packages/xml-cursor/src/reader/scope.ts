import { detach } from "../strings.js";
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
}

export const BUILT_IN_BINDING: Binding = {
  prefix: "xml",
  uri: XML_NAMESPACE,
  depth: 0,
  id: 0,
  previous: undefined,
  shadowed: undefined,
};

let bindingCount = 0;

/** The namespaces in scope. End tags cost nothing: call `unwindTo` before any other method. */
export class NamespaceScope {
  top: Binding;
  /** What was in scope where the reading began. */
  readonly #outer: Binding;
  /** The bindings above `#outer`. */
  #uris: Map<string, string | null> | undefined = undefined;

  constructor(outer: Binding) {
    this.top = outer;
    this.#outer = outer;
  }

  copy(): NamespaceScope {
    const copy = new NamespaceScope(this.#outer);
    copy.top = this.top;
    copy.#uris = new Map(this.#uris);
    return copy;
  }

  /** Drops what elements deeper than `depth` declared. */
  unwindTo(depth: number): void {
    for (let top = this.top; top.depth > depth; top = this.top) {
      if (top.shadowed === undefined) this.#uris?.delete(top.prefix);
      else this.#uris?.set(top.prefix, top.shadowed);
      this.top = top.previous as Binding;
    }
  }

  declare(prefix: string, value: string, depth: number): void {
    this.#uris ??= new Map();
    const shadowed = this.#uris.get(prefix);
    if (shadowed === value) return;
    const uri = value === "" ? null : detach(value);
    this.#uris.set(prefix, uri);
    this.top = { prefix, uri, depth, id: ++bindingCount, previous: this.top, shadowed };
  }

  lookup(prefix: string): string | null {
    const uri = this.#uris?.get(prefix);
    if (uri !== undefined) return uri;
    let binding: Binding | undefined = this.#outer;
    while (binding && binding.prefix !== prefix) binding = binding.previous;
    return binding ? binding.uri : null;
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
