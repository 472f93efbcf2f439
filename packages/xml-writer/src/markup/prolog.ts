import { Cursor, type DocType, XmlError } from "@scan/xml-cursor";
import { show } from "../errors.js";
import type { DoctypeHeader, XmlDeclaration } from "../options.js";
import { isLabelOf } from "../output/charset.js";
import { delimiterOf } from "./attribute.js";
import { addNamespacedDefaults, type NamespacedDefaults } from "./defaults.js";
import type { Markup } from "./markup.js";
import type { Name } from "./names.js";

// XML 1.0 §2.8, rule [26], and §4.3.3, rule [81].
const VERSION = /^1\.\d+$/;
const LABEL = /^[A-Za-z][\w.-]*$/;
/** Finds what XML 1.0 §2.3, rule [13] forbids, and blanks that a reader would change (§4.2.2). */
const NOT_PUBLIC_ID = /[^ a-zA-Z\d'()+,./:=?;!*#@$_%-]|^ | $| {2}/;

/** What is copied of a doctype beside its header. */
type Subset = Pick<DocType, "internalSubset" | "attributeDefaults" | "declarations">;

/** Whether a declaration may depend on those before it. An entity's value is not expanded in it. */
function usesEntities(declaration: string): boolean {
  return (
    /%\S/.test(declaration) || (declaration.includes("<!ATTLIST") && declaration.includes("&"))
  );
}

/** Writes the XML declaration and the doctype, and knows where they may stand. */
export class Prolog {
  /** Those of a copied doctype, which a reader of the output will supply. */
  attributeDefaults: DocType["attributeDefaults"] | undefined = undefined;
  /** Those among the DTD's that the names of a tag must agree with. */
  namespacedDefaults: NamespacedDefaults | undefined = undefined;
  readonly #markup: Markup;
  /** The elements that the DTD allows text in. */
  #mixedElements: Set<string> | undefined = undefined;
  #isAtStart = true;
  #standalone = false;
  #doctype: "none" | "header" | "subset" | "closed" = "none";
  /** The doctype up to its subset. */
  #header = "";
  /** The declarations so far that a later one may refer to. */
  #entityDeclarations = "";

  constructor(markup: Markup) {
    this.#markup = markup;
  }

  /** Whether the DTD or the options say that blanks in the element are text. */
  isMixed({ text, localName }: Name): boolean {
    const { mixed } = this.#markup.settings;
    if (mixed !== undefined && (mixed.has(text) || mixed.has(localName))) return true;
    return this.#mixedElements?.has(text) === true;
  }

  /** XML 1.0 §2.8, rule [23]. `source`, if given, is how it is spelt. */
  declaration({ version = "1.0", encoding, standalone }: XmlDeclaration, source?: string): void {
    const markup: Markup = this.#markup;
    const { charset, needsLabel } = markup.settings;
    markup.checkNotEnded();
    if (!this.#isAtStart)
      markup.fail("misplaced-declaration", "The XML declaration must come first");
    if (typeof version !== "string" || !VERSION.test(version)) {
      markup.fail("malformed-declaration", `The version is like "1.0", not ${show(version)}`);
    }
    if (standalone != null && typeof standalone !== "boolean") {
      markup.fail(
        "malformed-declaration",
        `"standalone" is true or false, not ${show(standalone)}`,
      );
    }
    if (encoding != null) this.#checkLabel(encoding);

    const quote = delimiterOf(markup);
    const field = (name: string, value: string | undefined): string =>
      value === undefined ? "" : ` ${name}=${quote}${value}${quote}`;
    const fields =
      field("version", version) +
      field("encoding", encoding ?? (needsLabel ? charset.label : undefined)) +
      field("standalone", standalone == null ? undefined : standalone ? "yes" : "no");
    this.#isAtStart = false;
    this.#standalone = standalone === true;
    markup.escaper.useVersion(version);
    markup.beginLeaf();
    markup.endLeaf(source ?? `<?xml${fields}?>`);
  }

  /** Copies the declaration of another document, with the label made to fit the output. */
  copyDeclaration(given: XmlDeclaration, source?: string): void {
    // A document that is copied into another one gives up its declaration.
    if (!this.#isAtStart) return;
    const { charset, needsLabel } = this.#markup.settings;
    const { encoding, version = "" } = given;
    // Recovery reads a document with any other version as 1.0.
    const declaration = VERSION.test(version) ? given : { ...given, version: "1.0" };
    const fits =
      encoding === undefined ? !needsLabel : LABEL.test(encoding) && isLabelOf(encoding, charset);
    if (fits) this.declaration(declaration, source);
    else {
      const relabelled =
        encoding && source?.replace(/(?<=encoding\s*=\s*["'])[^"']+/, charset.label);
      this.declaration({ ...declaration, encoding: charset.label }, relabelled);
    }
  }

  /** Writes what must come before a node that is in no element. */
  beforeTopNode(): void {
    const markup = this.#markup;
    markup.checkNotEnded();
    if (this.#isAtStart && markup.settings.needsLabel && !markup.settings.fragment) {
      this.declaration({});
    }
    this.#isAtStart = false;
    if (this.#doctype !== "header") return;
    this.#doctype = "subset";
    markup.buffer.append(" [");
    markup.layout?.enter();
  }

  checkOutsideDoctype(): void {
    if (this.#isInDoctype()) this.#markup.fail("misplaced-doctype", "The doctype is still open");
  }

  startDoctype(header: DoctypeHeader): void {
    const markup = this.#markup;
    markup.names.qualified(header?.name);
    this.#beginDoctype(this.#checkHeader(header));
    markup.layout?.beginParent(false);
    markup.buffer.append(this.#header);
    this.#doctype = "header";
  }

  /** Writes declarations, with or without the `<!` and `>` of a single one. */
  subsetDeclaration(text: string): void {
    const markup = this.#markup;
    this.#checkInsideDoctype();
    const literal = markup.escaper.literal(text, "a declaration");
    const declaration = /^[A-Z]/.test(literal) ? `<!${literal}>` : literal;
    // Checking each one together with all before it would take quadratic time.
    const context = usesEntities(declaration) ? this.#entityDeclarations : "";
    const read = this.#checkSubset(
      this.#header,
      context + declaration,
      markup.settings.hasNamespaces,
    );
    this.#noteAttributes(read.attributeDefaults);
    if (/<!ENTITY|%/.test(declaration)) this.#entityDeclarations += declaration;
    markup.beginLeaf();
    markup.endLeaf(declaration);
  }

  closeDoctype(): void {
    this.#checkInsideDoctype();
    const hasSubset = this.#doctype === "subset";
    this.#doctype = "closed";
    this.#entityDeclarations = "";
    if (hasSubset) this.#markup.layout?.leave();
    this.#markup.endLeaf(hasSubset ? "]>" : ">");
  }

  /** Copies a doctype, with its internal subset as it was written. */
  copyDoctype(header: DoctypeHeader, dtd: Subset): void {
    const markup = this.#markup;
    const start = this.#checkHeader(header);
    const subset = markup.escaper.literal(dtd.internalSubset ?? "", "the internal subset");
    if (subset !== "") this.#checkSubset(start, subset, false);
    this.#beginDoctype(start);
    this.#doctype = "closed";
    this.relyOn(dtd);
    markup.endLeaf(subset === "" ? `${start}>` : `${start} [${subset}]>`);
  }

  /** Takes note of the declarations that a reader of the output will know. */
  relyOn(dtd: Subset): void {
    this.attributeDefaults = dtd.attributeDefaults;
    this.#noteAttributes(dtd.attributeDefaults);
    for (const { name, content } of dtd.declarations?.elements ?? []) {
      if (content !== "mixed" && content !== "any") continue;
      this.#mixedElements ??= new Set();
      this.#mixedElements.add(name);
    }
  }

  #noteAttributes(attributes: DocType["attributeDefaults"]): void {
    if (!this.#markup.settings.hasNamespaces || attributes.size === 0) return;
    this.namespacedDefaults ??= new Map();
    addNamespacedDefaults(this.namespacedDefaults, attributes);
  }

  #isInDoctype(): boolean {
    return this.#doctype === "header" || this.#doctype === "subset";
  }

  #checkInsideDoctype(): void {
    this.#markup.checkNotEnded();
    if (!this.#isInDoctype()) this.#markup.fail("misplaced-doctype", "No doctype is open");
  }

  #beginDoctype(header: string): void {
    const markup = this.#markup;
    markup.checkNotEnded();
    if (this.#doctype !== "none" || markup.hasContent) {
      markup.fail("misplaced-doctype", "A document has one doctype, before its root element");
    }
    markup.beginLeaf();
    this.#header = header;
  }

  #checkLabel(label: string): void {
    const { fail, settings } = this.#markup;
    if (typeof label !== "string" || !LABEL.test(label)) {
      fail("malformed-declaration", `${show(label)} is not the name of an encoding`);
    }
    if (isLabelOf(label, settings.charset)) return;
    const reason = `The output is in ${settings.charset.label}, not ${show(label)}; choose another with the writer's "encoding" option`;
    fail("encoding-mismatch", reason);
  }

  /** Gives the doctype up to its subset. XML 1.0 §2.8, rule [28], and §4.2.2, rule [75]. */
  #checkHeader({ name, publicId, systemId }: DoctypeHeader): string {
    const markup: Markup = this.#markup;
    const start = `<!DOCTYPE ${markup.names.get(name).text}`;
    if (publicId == null && systemId == null) return start;
    if (systemId == null) {
      markup.fail("malformed-doctype", "A public identifier needs a system identifier beside it");
    }
    const system = this.#identifier(systemId);
    if (system.includes('"') && system.includes("'")) {
      const reason = `A system identifier cannot hold both kinds of quote: ${show(systemId)}`;
      markup.fail("malformed-doctype", reason);
    }
    const quoted = system.includes('"') ? `'${system}'` : `"${system}"`;
    if (publicId == null) return `${start} SYSTEM ${quoted}`;
    const id = this.#identifier(publicId);
    if (NOT_PUBLIC_ID.test(id)) {
      const reason = `A public identifier is ASCII letters, digits and -'()+,./:=?;!*#@$_%, with single spaces between them: ${show(publicId)}`;
      markup.fail("malformed-doctype", reason);
    }
    return `${start} PUBLIC "${id}" ${quoted}`;
  }

  #identifier(id: string): string {
    const { fail, escaper } = this.#markup;
    if (typeof id !== "string") fail("bad-type", `An identifier is a string, not ${show(id)}`);
    return escaper.literal(id, "an identifier");
  }

  /** Has the reader judge `subset`, so that the grammar of declarations exists only once. */
  #checkSubset(header: string, subset: string, namespaces: boolean): DocType {
    const version = this.#markup.escaper.isXml11 ? "1.1" : "1.0";
    const declaration = `<?xml version="${version}" standalone="${this.#standalone ? "yes" : "no"}"?>`;
    const probe = `${declaration}${header} [${subset}]><_/>`;
    let problem = "It ends the doctype";
    const cursor = new Cursor(probe, { namespaces, unresolvedEntities: "skip", simd: false });
    try {
      if (cursor.read() && cursor.docType?.internalSubset === subset) return cursor.docType;
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      problem = error.reason;
    } finally {
      cursor.close();
    }
    return this.#markup.fail("malformed-doctype", `A declaration is not well-formed. ${problem}`);
  }
}
