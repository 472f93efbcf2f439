import { type PrefixBinding, PrefixScope } from "@scan/xml-cursor";
import { show } from "../errors.js";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

const LONG_URI = 256;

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
    readonly previous: Binding | undefined,
    readonly shadowed: Binding | undefined,
  ) {}
}

/** Why Namespaces in XML §3 forbids a declaration, if it does. Only 1.1 can undeclare a prefix. */
export function declarationProblem(
  prefix: string,
  uri: string,
  isXml11: boolean,
): string | undefined {
  if (prefix === "xmlns" || uri === XMLNS_NAMESPACE) {
    return `The prefix "xmlns" and ${XMLNS_NAMESPACE} are only for namespace declarations`;
  }
  if ((prefix === "xml") !== (uri === XML_NAMESPACE)) {
    return `The prefix "xml" and ${XML_NAMESPACE} can be bound only to each other`;
  }
  return prefix !== "" && uri === "" && !isXml11
    ? `The prefix ${show(prefix)} needs a namespace`
    : undefined;
}

/** A binding the other way round: its namespace stands in the place of the prefix. */
interface Inverse extends PrefixBinding<Inverse> {
  readonly binding: Binding;
}

/** The namespaces that the output has in scope. */
export class Scope {
  /** The binding of the default namespace, kept at hand since most names have no prefix. */
  #default = new Binding("", "", 0, undefined, undefined);
  readonly #byPrefix = new PrefixScope(this.#default);
  readonly #byUri = new PrefixScope<Inverse>({
    prefix: "",
    depth: 0,
    previous: undefined,
    shadowed: undefined,
    binding: this.#default,
  });

  constructor() {
    this.bind("xml", XML_NAMESPACE, 0);
  }

  /** The latest binding. */
  get top(): Binding {
    return this.#byPrefix.top;
  }

  lookup(prefix: string): Binding | undefined {
    return prefix === "" ? this.#default : this.#byPrefix.find(prefix);
  }

  /** The latest prefix for `uri`, unless it has been given another meaning since. */
  prefixed(uri: string): Binding | undefined {
    const binding = this.#byUri.find(uri)?.binding;
    return binding && this.lookup(binding.prefix) === binding ? binding : undefined;
  }

  bind(prefix: string, given: string, depth: number): Binding {
    // As a key it becomes the engine's one copy, like the reader's, and so compares in no time.
    const uri = given.length > LONG_URI ? Object.keys({ [given]: true })[0] : given;
    const binding = new Binding(prefix, uri, depth, this.top, this.lookup(prefix));
    binding.inventedCount = this.top.inventedCount;
    this.#byPrefix.push(binding);
    const byUri = this.#byUri;
    if (prefix === "") this.#default = binding;
    else if (uri !== "") {
      byUri.push({ prefix: uri, depth, previous: byUri.top, shadowed: byUri.find(uri), binding });
    }
    return binding;
  }

  /** The number `n` of a prefix `ns<n>` that is not in scope. */
  freeNumber(): number {
    const { top } = this;
    // Noting the numbers that are taken saves each sibling from trying them again.
    while (this.lookup(`ns${top.inventedCount + 1}`)) top.inventedCount++;
    return top.inventedCount + 1;
  }

  /** Ends the bindings of the elements deeper than `depth`. */
  unwind(depth: number): void {
    while (this.#byPrefix.top.depth > depth) this.pop();
  }

  /** Ends the latest binding. */
  pop(): void {
    const { prefix, uri, shadowed } = this.#byPrefix.pop();
    if (prefix === "") this.#default = shadowed as Binding;
    else if (uri !== "") this.#byUri.pop();
  }
}
