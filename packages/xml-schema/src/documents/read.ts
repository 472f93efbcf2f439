// Reads a schema document into nodes, and holds it to the grammar on the way.
import { Cursor, XmlError } from "@scan/xml-cursor";
import type { ContentState } from "../content/content-model.js";
import { explainMissing, explainUnexpected } from "../content/explain.js";
import { collapse } from "../datatypes/white-space.js";
import { SchemaError, type SchemaErrorCode } from "../errors.js";
import { MAX_NESTING } from "../limits.js";
import { type Scope, XML_NAMESPACE, XMLNS_NAMESPACE, XSD_NAMESPACE } from "../names.js";
import { listOf, quote, showName } from "../wording.js";
import { typed, verbatim } from "./attribute-forms.js";
import { type Rule, schemaRule } from "./grammar.js";
import { type SchemaDocument, SchemaNode } from "./schema-node.js";
import { isForOtherVersions, NEWER_ATTRIBUTES, NEWER_ELEMENTS, needsNewer } from "./versioning.js";

const OUTERMOST: Scope = {
  lookupNamespaceURI: (prefix) => (prefix === "xml" ? XML_NAMESPACE : null),
};

class DocumentReader {
  readonly #document: SchemaDocument;
  readonly #cursor: Cursor;
  readonly #ids = new Set<string>();
  #depth = 0;

  constructor(document: SchemaDocument) {
    this.#document = document;
    this.#cursor = new Cursor(document.input, document.options);
  }

  read(): SchemaNode {
    const cursor = this.#cursor;
    try {
      while (cursor.read() && cursor.kind !== "elementStart");
      if (cursor.localName !== "schema" || cursor.namespaceURI !== XSD_NAMESPACE) {
        const found = showName({ namespace: cursor.namespaceURI, name: cursor.localName });
        const root = showName({ namespace: XSD_NAMESPACE, name: "schema" });
        this.#fail("invalid-schema", `The root of a schema must be ${root}, not ${found}`);
      }
      // Editors mark many a schema so that uses nothing of 1.1, which is therefore given a try.
      this.#document.asksForNewer = isForOtherVersions(cursor);
      const root = this.#readElement(schemaRule(), undefined, true);
      while (cursor.read());
      return root;
    } finally {
      cursor.close();
    }
  }

  #fail(code: SchemaErrorCode, reason: string, attribute?: number): never {
    const { position, excerpt } = this.#cursor.locate(attribute);
    throw new SchemaError(code, reason, position, excerpt);
  }

  #readElement(rule: Rule, parent: SchemaNode | undefined, hasForeign: boolean): SchemaNode {
    const cursor = this.#cursor;
    if (++this.#depth > MAX_NESTING) {
      this.#fail("schema-limit", `The schema's elements nest more than ${MAX_NESTING} deep`);
    }
    const outer = parent?.scope ?? OUTERMOST;
    const scope = hasForeign ? this.#readScope(outer) : outer;
    const node = new SchemaNode(rule.name, this.#document, parent, scope, cursor.endOffset);
    this.#readAttributes(rule, node);
    if (rule.content) this.#readChildren(rule, rule.content.start, node);
    else this.#skipElement();
    this.#depth--;
    return node;
  }

  #readChildren(rule: Rule, start: ContentState<Rule>, node: SchemaNode): void {
    const cursor = this.#cursor;
    const { name } = cursor;
    let state = start;
    while (cursor.read()) {
      const { kind } = cursor;
      if (kind === "elementEnd") break;
      if (kind === "text" && !cursor.isBlank) {
        this.#fail("invalid-schema", `The element ${quote(name)} cannot hold text`);
      }
      if (kind !== "elementStart") continue;
      const hasForeign = this.#hasNamespacedAttribute();
      if (hasForeign && isForOtherVersions(cursor)) {
        if (this.#document.asksForNewer) this.#fail("needs-xsd-1.1", needsNewer("This schema"));
        this.#skipElement();
        continue;
      }
      const move = state.next(cursor.namespaceURI, cursor.localName);
      if (!move) {
        this.#refuseNewerElement(rule);
        const found = { namespace: cursor.namespaceURI, name: cursor.localName };
        this.#fail("invalid-schema", explainUnexpected(state, found, cursor, name));
      }
      state = move.target;
      const child = this.#readElement(move.term as Rule, node, hasForeign);
      if (child.tag !== "annotation" && node.tag !== "annotation") node.add(child);
    }
    if (!state.isFinal) this.#fail("invalid-schema", explainMissing(state, cursor));
  }

  #hasNamespacedAttribute(): boolean {
    const cursor = this.#cursor;
    for (let index = 0, count = cursor.attributeCount; index < count; index++) {
      if (cursor.attributeNamespaceURI(index) !== null) return true;
    }
    return false;
  }

  #refuseNewerElement(parent: Rule): void {
    const { namespaceURI, localName, name } = this.#cursor;
    if (namespaceURI !== XSD_NAMESPACE) return;
    if (NEWER_ELEMENTS.includes(localName)) this.#fail("needs-xsd-1.1", needsNewer(quote(name)));
    if (parent.name === "all" && (localName === "any" || localName === "group")) {
      this.#fail("needs-xsd-1.1", needsNewer(`${quote(name)} inside "all"`));
    }
  }

  #skipElement(): void {
    if (this.#cursor.enter()) this.#cursor.exit();
  }

  #readScope(outer: Scope): Scope {
    const cursor = this.#cursor;
    let declared: Map<string, string | null> | undefined;
    for (let index = 0, count = cursor.attributeCount; index < count; index++) {
      if (cursor.attributeNamespaceURI(index) !== XMLNS_NAMESPACE) continue;
      const prefix = cursor.attributePrefix(index) && cursor.attributeLocalName(index);
      declared = (declared ?? new Map()).set(prefix, cursor.lookupNamespaceURI(prefix));
    }
    return declared ? nestScope(outer, declared) : outer;
  }

  #readAttributes(rule: Rule, node: SchemaNode): void {
    const cursor = this.#cursor;
    for (let index = 0, count = cursor.attributeCount; index < count; index++) {
      const name = cursor.attributeName(index);
      const form = name === "xml:lang" ? typed("language") : rule.forms.get(name);
      if (!form) {
        this.#checkForeign(rule, index);
        continue;
      }
      const written = cursor.attributeValue(index);
      const value = form === verbatim ? written : collapse(written);
      const expected = form(value, node.scope);
      if (expected !== undefined) {
        if (name === "substitutionGroup" && value.includes(" ")) {
          this.#fail("needs-xsd-1.1", needsNewer("More than one substitution group"), index);
        }
        const reason = `The attribute "${name}" has the value ${quote(value)}; expected ${expected}`;
        this.#fail("invalid-schema", reason, index);
      }
      if (name === "id" && this.#ids.size === this.#ids.add(value).size) {
        this.#fail("invalid-schema", `The id ${quote(value)} is used twice`, index);
      }
      node.attributes[name] = value;
    }
    for (const name of rule.required) {
      if (node.attributes[name] !== undefined) continue;
      this.#fail(
        "invalid-schema",
        `The element ${quote(cursor.name)} needs the attribute "${name}"`,
      );
    }
  }

  /** Any attribute may be added, if it is in another namespace. */
  #checkForeign(rule: Rule, index: number): void {
    const cursor = this.#cursor;
    const namespace = cursor.attributeNamespaceURI(index);
    if (namespace !== null && namespace !== XSD_NAMESPACE) return;
    const name = cursor.attributeName(index);
    if (NEWER_ATTRIBUTES[rule.name]?.includes(name)) {
      this.#fail("needs-xsd-1.1", needsNewer(`The attribute "${name}" of "${rule.name}"`), index);
    }
    const allowed = listOf([...rule.forms.keys()].map(quote));
    const reason = `The element ${quote(cursor.name)} cannot have the attribute ${quote(name)} here; expected ${allowed}`;
    this.#fail("invalid-schema", reason, index);
  }
}

function nestScope(outer: Scope, declared: ReadonlyMap<string, string | null>): Scope {
  return {
    lookupNamespaceURI(prefix) {
      const uri = declared.get(prefix);
      return uri === undefined ? outer.lookupNamespaceURI(prefix) : uri;
    },
  };
}

/** Returns the `schema` element. */
export function readDocument(document: SchemaDocument): SchemaNode {
  try {
    return new DocumentReader(document).read();
  } catch (cause) {
    if (!(cause instanceof XmlError)) throw cause;
    const error = new SchemaError("malformed-schema", cause.reason, cause.position, cause.excerpt);
    throw Object.assign(error, { cause });
  }
}
