import { detach, internalize, isXmlQName } from "@scan/core";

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
const RECENT_SLOTS = 1024;
// A slot holds a name's length, its id, and then its units.
const SLOT_WORDS = 48;
const SPELLING = 2;

/** Gives each distinct name a small id. All readers share one table until it is full. */
export class NameTable {
  readonly names: Name[] = [];
  readonly #ids = new Map<string, number>();
  /** The last name seen for each hash, which saves cutting a string to ask the map. */
  #recent: Uint16Array | undefined = undefined;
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
    const length = end - start;
    if (length > SLOT_WORDS - SPELLING) return this.idOf(text.slice(start, end));
    this.#recent ??= new Uint16Array(RECENT_SLOTS * SLOT_WORDS);
    const recent = this.#recent;
    const slot = (hash & (RECENT_SLOTS - 1)) * SLOT_WORDS;
    const shift = slot + SPELLING - start;
    let at = start;
    while (at < end && text.charCodeAt(at) === recent[at + shift]) at++;
    if (at === end && recent[slot] === length) return recent[slot + 1];
    const id = this.idOf(text.slice(start, end));
    // One tag can overfill the table by far.
    if (id > 0xffff) return id;
    for (; at < end; at++) recent[at + shift] = text.charCodeAt(at);
    recent[slot] = length;
    recent[slot + 1] = id;
    return id;
  }
}

let shared: NameTable | undefined;

/** The table for new records. A full one is left to the records that still use it. */
export function currentNameTable(): NameTable {
  if (shared === undefined || shared.isFull) shared = new NameTable();
  return shared;
}
