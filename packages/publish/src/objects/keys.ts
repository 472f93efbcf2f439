import type { NodeView } from "@scan/xml-cursor";
import { CONTENT_KEY, type ObjectOptions, refuseOption, spellingOf } from "./options.js";

/** A stream may have any number of different names, so the table starts afresh at this size. */
const MAX_KEYS = 4096;

/** A property name. There is one for each spelling, so a repeat shows without asking the object. */
export class Key {
  readonly text: string;
  /** Assigning to such a key could call a setter, as `__proto__` does, or fail if it is frozen. */
  readonly isInherited: boolean;
  /** The number of the last object that got this key, and where its value is among the entries. */
  owner = 0;
  index = 0;
  /** Whether that value is an array of the key's values. */
  isList = false;

  constructor(text: string) {
    // This gives the engine's own copy of the name, which it otherwise looks up at each use.
    [this.text] = Object.keys({ [text]: 0 });
    this.isInherited = text in Object.prototype;
  }
}

/** The key for one name of the document. */
class Named {
  /** The name that came after this one last time. */
  successor: Named | undefined = undefined;

  constructor(
    readonly name: string,
    readonly key: Key,
  ) {}
}

/** Finds the keys for the names of elements, or of attributes. */
class NameIndex {
  readonly #known = new Map<string, Named>();
  readonly #keyOf: (name: string) => Key;
  #last = new Named("", new Key(""));

  constructor(keyOf: (name: string) => Key) {
    this.#keyOf = keyOf;
  }

  /** Documents repeat their names in the same order, so one comparison mostly saves the look-up. */
  get(name: string): Key {
    const last = this.#last;
    let named = last.successor;
    if (named === undefined || named.name !== name) {
      named = this.#known.get(name);
      if (named === undefined) {
        named = new Named(name, this.#keyOf(name));
        this.#known.set(name, named);
      }
      last.successor = named;
    }
    this.#last = named;
    return named.key;
  }
}

/** Spells the names of a document as keys. */
export class Keys {
  readonly #all = new Map<string, Key>();
  readonly #elements = new NameIndex((name) => this.#key(name));
  readonly #attributes = new NameIndex((name) => this.#key(this.attributePrefix + name));
  readonly #renames: boolean;
  readonly #prefixes: readonly [prefix: string, uri: string][] | undefined;
  readonly attributePrefix: string;
  readonly content = this.#key(CONTENT_KEY);
  readonly text: Key;
  readonly attributes: Key | undefined;

  constructor(options: ObjectOptions) {
    const { attributePrefix, attributesKey, textKey } = spellingOf(options);
    const { keyPrefixes, removePrefixes } = options;
    if (keyPrefixes && (removePrefixes || typeof keyPrefixes !== "object")) {
      refuseOption("keyPrefixes", 'an object, and cannot go with "removePrefixes"');
    }
    this.attributePrefix = attributePrefix;
    this.text = this.#key(textKey);
    this.attributes = attributesKey === undefined ? undefined : this.#key(attributesKey);
    this.#prefixes = keyPrefixes && Object.entries(keyPrefixes);
    this.#renames = Boolean(keyPrefixes || removePrefixes);
  }

  get isFull(): boolean {
    return this.#all.size > MAX_KEYS;
  }

  ofElement(node: NodeView): Key {
    const { name } = node;
    return this.#elements.get(this.#renames ? this.#rename(name, node.namespaceURI, true) : name);
  }

  /** Gives `undefined` for a namespace declaration that is left out. */
  ofAttribute(node: NodeView, index: number): Key | undefined {
    const name = node.attributeName(index);
    if (!this.#renames) return this.#attributes.get(name);
    if (name === "xmlns" || name.startsWith("xmlns:")) return undefined;
    return this.#attributes.get(this.#rename(name, node.attributeNamespaceURI(index), false));
  }

  #rename(name: string, uri: string | null, isElement: boolean): string {
    const colon = name.indexOf(":");
    const local = name.slice(colon + 1);
    if (!this.#prefixes) return local;
    // A prefix that is not bound has no namespace to go by, and a plain attribute is in none.
    if (uri === null ? colon >= 0 || !isElement : name.startsWith("xml:")) return name;
    let hasDefault = false;
    for (const [prefix, known] of this.#prefixes) {
      if (known === uri && (prefix || isElement)) return prefix ? `${prefix}:${local}` : local;
      hasDefault ||= prefix === "" && known !== "";
    }
    return uri === null && !hasDefault ? name : `{${uri ?? ""}}${local}`;
  }

  #key(text: string): Key {
    let key = this.#all.get(text);
    if (key === undefined) {
      key = new Key(text);
      this.#all.set(text, key);
    }
    return key;
  }
}
