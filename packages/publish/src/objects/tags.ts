import { type BaseWriter, WriterError } from "@scan/xml-writer";
import { show } from "../errors.js";
import { CONTENT_KEY, type ObjectOptions, type Spelling, spellingOf } from "./options.js";
import { formOf, textOf } from "./text-forms.js";

export type Properties = Readonly<Record<string, unknown>>;

/** What a key stands for. */
export type Role = "element" | "attribute" | "attributes" | "text" | "content";

const MIXED = { mixed: true };
const EXPANDED_NAME = /^\{(.*)\}([^:}]*)$/s;
const MAX_KEYS = 4096;

/** A key, taken apart once for all its occurrences. */
export class KeyName {
  /** The name to write, for an element or an attribute. */
  readonly name: string;
  /** The namespace of `{uri}name`. */
  readonly uri: string | undefined;
  /** The key that would declare the name's prefix. */
  readonly declarationKey: string | undefined;
  /** The key that came after this one last time. */
  successor: KeyName | undefined = undefined;

  constructor(
    readonly key: string,
    readonly role: Role,
    /** The key without the mark of an attribute. */
    readonly spelled: string,
    { attributePrefix }: Spelling,
    { keyPrefixes }: ObjectOptions,
  ) {
    const expanded = keyPrefixes ? EXPANDED_NAME.exec(spelled) : null;
    this.uri = expanded?.[1];
    this.name = expanded?.[2] ?? spelled;
    const prefix = this.name.slice(0, Math.max(0, this.name.indexOf(":")));
    const needsNone = prefix === "" || prefix === "xml" || prefix === "xmlns";
    this.declarationKey = needsNone ? undefined : `${attributePrefix}xmlns:${prefix}`;
  }
}

export function failValue(value: unknown, advice = ""): never {
  throw new WriterError("bad-type", `Cannot write ${show(value)} as text${advice}`);
}

/** Tells what keys stand for, and writes start tags. */
export class Tags {
  readonly #writer: BaseWriter;
  readonly #options: ObjectOptions;
  readonly #spelling: Spelling;
  readonly #hasNamespaces: boolean;
  readonly #keys = new Map<string, KeyName>();
  #last: KeyName;
  /** The attribute that is being written, for the path of an error. */
  attribute: KeyName | undefined = undefined;

  constructor(writer: BaseWriter, options: ObjectOptions, hasNamespaces: boolean) {
    this.#writer = writer;
    this.#options = options;
    this.#spelling = spellingOf(options);
    this.#hasNamespaces = hasNamespaces;
    this.#last = this.#parse("");
  }

  /** Objects repeat their keys in the same order, so one comparison mostly saves the look-up. */
  nameOf(key: string): KeyName {
    let name = this.#last.successor;
    if (name === undefined || name.key !== key) {
      name = this.#keys.get(key) ?? this.#parse(key);
      this.#last.successor = name;
    }
    this.#last = name;
    return name;
  }

  /** Begins an element, whose own attributes in `object` may declare its prefix. */
  start(element: KeyName, object: Properties | undefined, isMixed: boolean): void {
    const options = isMixed ? MIXED : undefined;
    const uri = this.#namespaceOf(element, object && this.#attributesOf(object), true);
    if (uri === undefined) this.#writer.startElement(element.name, options);
    else this.#writer.startElementNS(uri, element.name, options);
  }

  /** Declares the prefixes of `keyPrefixes` on an outermost element, so that it is done only once. */
  declarePrefixes(object: Properties | undefined): void {
    const holder = object && this.#attributesOf(object);
    for (const [prefix, uri] of Object.entries(this.#options.keyPrefixes ?? {})) {
      const name = `xmlns:${prefix}`;
      const isGiven = holder?.[this.#spelling.attributePrefix + name] !== undefined;
      if (prefix !== "" && !isGiven) this.#writer.writeAttribute(name, uri);
    }
  }

  writeAttribute(attribute: KeyName, value: unknown, holder: Properties): void {
    this.attribute = attribute;
    const text = typeof value === "string" ? value : (textOf(value) ?? failValue(value));
    const uri = this.#namespaceOf(attribute, holder, false);
    if (uri === undefined) this.#writer.writeAttribute(attribute.name, text);
    else this.#writer.writeAttributeNS(uri, attribute.name, text);
    this.attribute = undefined;
  }

  /** Writes the attributes that are gathered under `attributesKey`. */
  writeGroup(group: unknown): void {
    if (group === null) return;
    const { attributePrefix, attributesKey } = this.#spelling;
    if (formOf(group) !== "object") {
      const reason = `${show(attributesKey)} must hold an object of attributes, not ${show(group)}`;
      throw new WriterError("bad-type", reason);
    }
    for (const [key, value] of Object.entries(group as Properties)) {
      if (value === undefined) continue;
      const name = key.startsWith(attributePrefix) ? key.slice(attributePrefix.length) : key;
      this.writeAttribute(this.nameOf(name), value, group as Properties);
    }
  }

  #attributesOf(object: Properties): Properties | undefined {
    const { attributesKey } = this.#spelling;
    return attributesKey === undefined ? object : (object[attributesKey] as Properties | undefined);
  }

  /** The namespace of a name, unless the writer's scope is to tell it. */
  #namespaceOf(
    name: KeyName,
    holder: Properties | undefined,
    isElement: boolean,
  ): string | undefined {
    const { declarationKey } = name;
    const { keyPrefixes } = this.#options;
    if (declarationKey === undefined && keyPrefixes === undefined) return undefined;
    if (!this.#hasNamespaces) return undefined;
    const declared = declarationKey === undefined ? undefined : holder?.[declarationKey];
    if (declared !== undefined) return textOf(declared);
    if (keyPrefixes === undefined || name.uri !== undefined) return name.uri;
    const prefix = name.name.slice(0, Math.max(0, name.name.indexOf(":")));
    if (prefix === "") return isElement ? (keyPrefixes[""] ?? "") : undefined;
    return Object.hasOwn(keyPrefixes, prefix) ? keyPrefixes[prefix] : undefined;
  }

  #parse(key: string): KeyName {
    const role = this.#roleOf(key);
    const spelled = role === "attribute" ? key.slice(this.#spelling.attributePrefix.length) : key;
    const name = new KeyName(key, role, spelled, this.#spelling, this.#options);
    if (this.#keys.size === MAX_KEYS) this.#keys.clear();
    this.#keys.set(key, name);
    return name;
  }

  #roleOf(key: string): Role {
    const { attributePrefix, attributesKey, textKey } = this.#spelling;
    if (key === textKey) return "text";
    if (key === CONTENT_KEY) return "content";
    if (key === attributesKey) return "attributes";
    const marksAttributes = attributePrefix !== "" && attributesKey === undefined;
    return marksAttributes && key.startsWith(attributePrefix) ? "attribute" : "element";
  }
}
