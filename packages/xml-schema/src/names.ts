export const XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema";
export const XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";
export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

/** A namespace's URI, or `null` for none. */
export type Namespace = string | null;

/** An expanded name. */
export interface Named {
  readonly namespace: Namespace;
  readonly name: string;
}

/** The namespace declarations in scope. A cursor is one. */
export interface Scope {
  /** `""` asks for the default namespace. */
  lookupNamespaceURI(prefix: string): Namespace;
}

export function isSameName(a: Named, b: Named): boolean {
  return a.name === b.name && a.namespace === b.namespace;
}

/** Expands a qualified name. Returns `undefined` if its prefix is not declared. */
export function expandName(qualified: string, scope: Scope): Named | undefined {
  const colon = qualified.indexOf(":");
  const namespace = scope.lookupNamespaceURI(colon < 0 ? "" : qualified.slice(0, colon));
  return colon > 0 && namespace === null
    ? undefined
    : { namespace, name: qualified.slice(colon + 1) };
}

/** Values by expanded name. */
export class NameMap<Value> {
  readonly #byNamespace = new Map<Namespace, Map<string, Value>>();

  get(namespace: Namespace, name: string): Value | undefined {
    return this.#byNamespace.get(namespace)?.get(name);
  }

  set(namespace: Namespace, name: string, value: Value): void {
    const byName = this.#byNamespace.get(namespace);
    if (byName) byName.set(name, value);
    else this.#byNamespace.set(namespace, new Map<string, Value>().set(name, value));
  }

  values(): Value[] {
    const values: Value[] = [];
    for (const byName of this.#byNamespace.values()) {
      for (const value of byName.values()) values.push(value);
    }
    return values;
  }
}

export function indexByName<Value extends Named>(values: readonly Value[]): NameMap<Value> {
  const index = new NameMap<Value>();
  for (const value of values) index.set(value.namespace, value.name, value);
  return index;
}
