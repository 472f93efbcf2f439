import { show } from "../errors.js";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

/** A prefix with its namespace. `""` is the default prefix, and also stands for no namespace. */
export class Binding {
  /** The number of the last tag with a name that counts on it. */
  lastTag = 0;
  /** Declared by a copied attribute that knows nothing of namespaces. */
  isInformal = false;
  /** Added by the writer, and not yet asked for by the caller. */
  isAutomatic = false;
  /** The highest number in a made-up prefix, from here outwards. */
  inventedCount = 0;

  constructor(
    readonly prefix: string,
    readonly uri: string,
    /** That of the declaring element. */
    readonly depth: number,
    /** The binding made before this one. */
    readonly previous?: Binding,
    /** The outer binding of the same prefix. */
    readonly shadowed?: Binding,
    /** The outer binding of a prefix to the same namespace. */
    readonly synonym?: Binding,
  ) {}
}

/** Why Namespaces in XML 1.0 §3 forbids a declaration, if it does. */
export function declarationProblem(prefix: string, uri: string): string | undefined {
  if (prefix === "xmlns" || uri === XMLNS_NAMESPACE) {
    return `The prefix "xmlns" and ${XMLNS_NAMESPACE} are only for namespace declarations`;
  }
  if ((prefix === "xml") !== (uri === XML_NAMESPACE)) {
    return `The prefix "xml" and ${XML_NAMESPACE} can be bound only to each other`;
  }
  return prefix !== "" && uri === "" ? `The prefix ${show(prefix)} needs a namespace` : undefined;
}

/** The namespaces that the output has in scope. */
export class Scope {
  /** The latest binding. */
  top = new Binding("", "", 0);
  #default = this.top;
  readonly #byPrefix = new Map<string, Binding>();
  readonly #byUri = new Map<string, Binding>();

  constructor() {
    this.bind("xml", XML_NAMESPACE, 0);
  }

  lookup(prefix: string): Binding | undefined {
    return prefix === "" ? this.#default : this.#byPrefix.get(prefix);
  }

  /** The latest prefix for `uri`, unless it has been given another meaning since. */
  prefixed(uri: string): Binding | undefined {
    const binding = this.#byUri.get(uri);
    return binding && this.#byPrefix.get(binding.prefix) === binding ? binding : undefined;
  }

  bind(prefix: string, uri: string, depth: number): Binding {
    const synonym = prefix === "" ? undefined : this.#byUri.get(uri);
    const binding = new Binding(prefix, uri, depth, this.top, this.lookup(prefix), synonym);
    binding.inventedCount = this.top.inventedCount;
    this.top = binding;
    if (prefix === "") this.#default = binding;
    else {
      this.#byPrefix.set(prefix, binding);
      this.#byUri.set(uri, binding);
    }
    return binding;
  }

  /** The number `n` of a prefix `ns<n>` that is not in scope. */
  freeNumber(): number {
    let number = this.top.inventedCount + 1;
    while (this.#byPrefix.has(`ns${number}`)) number++;
    return number;
  }

  /** Ends the bindings of the elements deeper than `depth`. */
  unwind(depth: number): void {
    while (this.top.depth > depth) this.pop();
  }

  /** Ends the latest binding. */
  pop(): void {
    const { prefix, uri, previous, shadowed, synonym } = this.top;
    this.top = previous as Binding;
    if (prefix === "") this.#default = shadowed as Binding;
    else {
      restore(this.#byPrefix, prefix, shadowed);
      restore(this.#byUri, uri, synonym);
    }
  }
}

function restore(map: Map<string, Binding>, key: string, binding: Binding | undefined): void {
  if (binding) map.set(key, binding);
  else map.delete(key);
}
