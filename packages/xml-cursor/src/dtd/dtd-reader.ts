import { isXmlQName, type Position } from "@scan/core";
import { APOSTROPHE, DOUBLE_QUOTE, PERCENT } from "../ascii.js";
import { quote, type XmlError } from "../errors.js";
import type { EntityFrame } from "../input/place.js";
import { readLiteralText } from "../tokenizer/char-data.js";
import { enterEntity, loadEntity, passUnresolved } from "../tokenizer/entities.js";
import { readReferenceName } from "../tokenizer/references.js";
import type { Source } from "../tokenizer/source.js";
import { NAME, NAME_START, skipNameChar } from "../tokenizer/units.js";
import type { Dtd } from "./dtd.js";
import { isXhtmlPublicId } from "./xhtml.js";

/** Thrown where the DTD cannot be read further: at a syntax error, or for want of an entity. */
export class DtdBreak {
  readonly error: XmlError | undefined;

  constructor(error?: XmlError) {
    this.error = error;
  }
}

export interface ExternalId {
  readonly publicId: string | null;
  readonly systemId: string | null;
}

/** XML 1.0 §2.3, rule [13]. */
const NOT_PUBLIC_ID_CHAR = /[^ \r\na-zA-Z\d'()+,./:=?;!*#@$_%-]/;

/** What a kept part of a declaration counts as expanded text: it takes about as much memory. */
const KEPT_COST = 64;

/** Reads the words of declarations, going in and out of parameter entities between them. */
export class DtdReader {
  readonly source: Source;
  readonly dtd: Dtd;
  /** For each included section that is open, the entity that its "[" is in. */
  readonly sectionFrames: (EntityFrame | undefined)[] = [];

  constructor(source: Source, dtd: Dtd) {
    this.source = source;
    this.dtd = dtd;
  }

  /** Where the reading stands. In an internal entity, that is at the reference to it. */
  get position(): Position {
    const { frame, window, at } = this.source;
    return (frame?.external ?? window).locate(frame && !frame.entity.loaded ? frame.fileStart : at);
  }

  /** Notes it if what began in `frame` goes on in another entity. That matters only to validity. */
  checkNesting(frame: EntityFrame | undefined): void {
    if (frame !== this.source.frame) this.dtd.declarations.improperNesting.push(this.position);
  }

  fail(reason: string, at?: number): never {
    throw new DtdBreak(this.source.error("malformed-doctype", reason, at));
  }

  failExpecting(expected: string): never {
    throw new DtdBreak(this.source.unexpected("malformed-doctype", expected));
  }

  expect(literal: string): void {
    if (!this.source.accept(literal)) this.failExpecting(`"${literal}"`);
  }

  /** Reads a reference to a parameter entity and goes into it. Returns false if it is not read. */
  enterParameterEntity(isBetweenDeclarations: boolean): boolean {
    const { source, dtd } = this;
    const { at: start, frame } = source;
    if (!isBetweenDeclarations && !frame?.external) {
      this.fail("In the internal subset, a parameter entity can be used only between declarations");
    }
    const name = readReferenceName(source);
    if (name === undefined) return false;
    dtd.hasOutsideDeclarations = true;
    const entity = dtd.parameterEntities.get(name);
    if (entity && isXhtmlPublicId(entity.publicId) && !loadEntity(source, entity)) {
      dtd.hasXhtmlEntities = true;
      dtd.declarations.isComplete = false;
      return false;
    }
    if (entity) enterEntity(source, entity, start, isBetweenDeclarations);
    if (source.frame !== frame) return true;
    if (!entity && source.isStandalone && !source.frame) {
      source.fault(
        "undefined-entity",
        `The parameter entity ${quote(name)} is not declared`,
        start,
      );
    } else if (!entity) passUnresolved(source, start, "is not declared", true);
    dtd.ignoresDeclarations = !source.isStandalone;
    // With no declaration there is nothing that could have been read.
    if (entity) dtd.declarations.isComplete = false;
    return false;
  }

  /** Skips blanks inside a declaration. Each edge of an entity counts as one. XML 1.0 §4.4.8. */
  skipSpace(): boolean {
    const { source } = this;
    for (let hasSkipped = false; ; hasSkipped = true) {
      if (source.skipBlanks()) continue;
      const { text, at } = source;
      if (at === text.length && source.frame?.openOnEntry === -1) source.leave();
      else if (source.peek() !== PERCENT || skipNameChar(text, at + 1, NAME_START) === at + 1)
        return hasSkipped;
      else if (!this.enterParameterEntity(false)) throw new DtdBreak();
    }
  }

  requireSpace(): void {
    if (!this.skipSpace()) this.failExpecting("a blank");
  }

  /** Passes the end of a declaration. */
  close(): void {
    this.skipSpace();
    this.expect(">");
  }

  /** Counts a name or group that is kept. From entities, these could otherwise fill the memory. */
  chargeKept(): void {
    if (this.source.frame) this.source.expanded += KEPT_COST;
  }

  readNameToken(): string {
    this.chargeKept();
    return this.source.readName(NAME) || this.failExpecting("a name token");
  }

  /** Reads the name of an element or attribute. */
  readQualifiedName(): string {
    return this.#readName(isXmlQName, "is not a valid qualified name");
  }

  /** Reads the name of an entity or notation. */
  readLocalName(): string {
    return this.#readName((name) => !name.includes(":"), "cannot have a colon");
  }

  readKeyword<Keyword extends string>(keywords: readonly Keyword[]): Keyword {
    const { source } = this;
    const start = source.at;
    const word = source.readName() as Keyword;
    if (keywords.includes(word)) return word;
    source.at = start;
    return this.failExpecting(keywords.join(" or "));
  }

  isAtQuote(): boolean {
    const unit = this.source.peek();
    return unit === DOUBLE_QUOTE || unit === APOSTROPHE;
  }

  /** Reads a quoted literal. `read` starts inside it and gets the offset of the closing quote. */
  readQuoted(read: (end: number) => string): string {
    const { source } = this;
    if (!this.isAtQuote()) this.failExpecting("a quoted value");
    const end = source.find(source.text[source.at], source.at + 1);
    if (end < 0) this.fail("The quoted value has no closing quote");
    source.at++;
    const value = read(end);
    source.at = end + 1;
    return value;
  }

  /** XML 1.0 §4.2.2, rule [75]. A notation may leave out the system identifier. */
  readExternalId(isNotation: boolean): ExternalId {
    const isPublic = this.readKeyword(["SYSTEM", "PUBLIC"]) === "PUBLIC";
    this.requireSpace();
    const publicId = isPublic ? this.readQuoted((end) => this.#readPublicId(end)) : null;
    if (isPublic) {
      const hasSpace = this.skipSpace();
      if (isNotation && !this.isAtQuote()) return { publicId, systemId: null };
      if (!hasSpace) this.failExpecting("a blank and a system identifier");
    }
    return { publicId, systemId: this.readQuoted((end) => readLiteralText(this.source, end)) };
  }

  #readPublicId(end: number): string {
    const { source } = this;
    let id = source.text.slice(source.at, end);
    if (source.versionStop && !source.frame) id = id.replace(/[\x85\u2028]/g, " ");
    const fault = id.search(NOT_PUBLIC_ID_CHAR);
    if (fault < 0) return id.replace(/\s\s+|[\r\n]/g, " ").trim();
    source.at += fault;
    return this.failExpecting("a character that public identifiers allow");
  }

  #readName(suitsNamespaces: (name: string) => boolean, problem: string): string {
    const { source } = this;
    const start = source.at;
    const name = source.readName() || this.failExpecting("a name");
    this.chargeKept();
    if (source.options.namespaces !== false && !suitsNamespaces(name)) {
      source.fault("invalid-qualified-name", `The name ${quote(name)} ${problem}`, start);
    }
    return name;
  }
}
