import { isXmlQName } from "@scan/core";
import { detach, internalize } from "../strings.js";

/** Internalized strings are freed late, so a flood of new names is only detached. */
const MAX_INTERNALIZED = 32 * 1024;
let internalizedCount = 0;

function keep(text: string): string {
  if (internalizedCount === MAX_INTERNALIZED) return detach(text);
  internalizedCount++;
  return internalize(text);
}

/** A name that the XML grammar allows, split once for all its occurrences. */
export class Name {
  readonly text: string;
  readonly prefix: string;
  readonly localName: string;
  /** False if Namespaces in XML forbids the name's colons. Such a name has no prefix. */
  readonly isQualified: boolean;
  readonly declaresNamespace: boolean;
  /** Whether an attribute of this name needs any namespace processing. */
  readonly isNamespaced: boolean;
  /** The namespace of an element of this name, valid while `scopeId` is the current scope's. */
  namespaceURI: string | null = null;
  scopeId = -1;

  constructor(text: string) {
    const colon = text.indexOf(":");
    this.text = keep(text);
    this.isQualified = colon < 0 || isXmlQName(text);
    const hasPrefix = colon > 0 && this.isQualified;
    this.prefix = hasPrefix ? keep(text.slice(0, colon)) : "";
    this.localName = hasPrefix ? keep(text.slice(colon + 1)) : this.text;
    this.declaresNamespace = text === "xmlns" || this.prefix === "xmlns";
    this.isNamespaced = colon >= 0 || this.declaresNamespace;
  }
}

const MAX_NAMES = 4096;
const MAX_UNITS = 256 * 1024;
const RECENT_SLOTS = 2048;

/** Gives each distinct name a small id. All readers share one table until it is full. */
export class NameTable {
  readonly names: Name[] = [];
  readonly #ids = new Map<string, number>();
  /** The last id seen for each hash, which saves cutting a string to ask the map. */
  readonly #recent = new Int32Array(RECENT_SLOTS).fill(-1);
  #units = 0;

  get isFull(): boolean {
    return this.names.length >= MAX_NAMES || this.#units >= MAX_UNITS;
  }

  idOf(text: string): number {
    let id = this.#ids.get(text);
    if (id === undefined) {
      const name = new Name(text);
      id = this.names.push(name) - 1;
      this.#ids.set(name.text, id);
      this.#units += text.length;
    }
    return id;
  }

  /** Stands in for `idOf(text.slice(start, end))`, given any hash of those units. */
  idOfRange(text: string, start: number, end: number, hash: number): number {
    const slot = hash & (RECENT_SLOTS - 1);
    const recent = this.#recent[slot];
    if (recent >= 0) {
      const known = this.names[recent].text;
      if (known.length === end - start) {
        let at = start;
        while (at < end && text.charCodeAt(at) === known.charCodeAt(at - start)) at++;
        if (at === end) return recent;
      }
    }
    const id = this.idOf(text.slice(start, end));
    this.#recent[slot] = id;
    return id;
  }
}

let shared: NameTable | undefined;

/** The table for new records. A full one is left to the records that still use it. */
export function currentNameTable(): NameTable {
  if (shared === undefined || shared.isFull) shared = new NameTable();
  return shared;
}
