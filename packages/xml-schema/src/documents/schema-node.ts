import { type Chunk, Cursor, type CursorOptions } from "@scan/xml-cursor";
import { Fault, SchemaError, type SchemaErrorCode } from "../errors.js";
import { expandName, type Named, type Namespace, type Scope } from "../names.js";
import { needsNewer, RELAXED_BY_NEWER } from "./versioning.js";

const NO_CHILDREN: readonly never[] = [];

/** One schema document. A document without a namespace is read once for each that includes it. */
export class SchemaDocument {
  /** The target namespace, its own or the one that it was included into. */
  namespace: Namespace = null;
  /** Whether it took its namespace from the document that includes it. */
  isChameleon = false;
  isBuiltIn = false;
  /** Whether its root has `vc:minVersion="1.1"` or the like. */
  asksForNewer = false;
  /** The other namespaces that it may refer to. */
  readonly imports = new Set<Namespace>();

  constructor(
    readonly input: Chunk,
    readonly options: CursorOptions,
  ) {}
}

/** An element of a schema document. Annotations are checked, and not kept. */
export class SchemaNode {
  /** The attributes in no namespace, with their white space normalised. */
  readonly attributes: Record<string, string | undefined> = {};
  children: readonly SchemaNode[] = NO_CHILDREN;
  /** On a redefinition and on its reference to itself, the definition that it replaces. */
  original: SchemaNode | undefined = undefined;
  /** What it has been compiled to. */
  component: unknown = undefined;

  constructor(
    readonly tag: string,
    readonly document: SchemaDocument,
    readonly parent: SchemaNode | undefined,
    readonly scope: Scope,
    /** The offset at which its start tag ends, from which an error finds its line. */
    readonly tagEnd: number,
  ) {}

  get root(): SchemaNode {
    return this.parent?.root ?? this;
  }

  get isGlobal(): boolean {
    return this.parent?.tag === "schema" || this.parent?.tag === "redefine";
  }

  /** The name that a global definition gives, or `""` for an anonymous type. */
  get globalName(): Named {
    return { namespace: this.document.namespace, name: this.attributes.name ?? "" };
  }

  /** The name of an element or attribute, which if local is qualified only on request. */
  get declaredName(): Named {
    const form =
      this.attributes.form ??
      this.root.attributes[this.tag === "element" ? "elementFormDefault" : "attributeFormDefault"];
    const namespace = this.isGlobal || form === "qualified" ? this.document.namespace : null;
    return { namespace, name: this.attributes.name as string };
  }

  /** Most nodes have no child or one, and a first `push` would reserve room for many. */
  add(child: SchemaNode): void {
    if (this.children === NO_CHILDREN) this.children = [child];
    else (this.children as SchemaNode[]).push(child);
  }

  child(tag: string): SchemaNode | undefined {
    const { children } = this;
    for (let at = 0; at < children.length; at++) if (children[at].tag === tag) return children[at];
    return undefined;
  }

  flag(attribute: string): boolean {
    const value = this.attributes[attribute];
    return value === "true" || value === "1";
  }

  /** Expands a reference, whose prefix was checked on reading. */
  expand(qualified: string): Named {
    const named = expandName(qualified, this.scope) as Named;
    const { isChameleon, namespace } = this.document;
    return isChameleon && named.namespace === null ? { namespace, name: named.name } : named;
  }

  /** Reads the document again to find the place, which spares sound schemas the line counting. */
  error(code: SchemaErrorCode, reason: string, attribute?: string): SchemaError {
    const cursor = new Cursor(this.document.input, this.document.options);
    while (cursor.read() && (cursor.kind !== "elementStart" || cursor.endOffset < this.tagEnd));
    const index = cursor.attributes().findIndex(({ name }) => name === attribute);
    const { position, excerpt } = cursor.locate(index < 0 ? undefined : index);
    cursor.close();
    if (!this.document.asksForNewer || !RELAXED_BY_NEWER.includes(code)) {
      return new SchemaError(code, reason, position, excerpt);
    }
    const cause = `${reason}. ${needsNewer("By its own word, this schema")}`;
    return new SchemaError("needs-xsd-1.1", cause, position, excerpt);
  }

  fail(code: SchemaErrorCode, reason: string, attribute?: string): never {
    throw this.error(code, reason, attribute);
  }

  /** Runs `work`, and places at this node any `Fault` that it throws. */
  attempt<Result>(work: () => Result, attribute?: string): Result {
    try {
      return work();
    } catch (error) {
      throw error instanceof Fault ? this.error(error.code, error.reason, attribute) : error;
    }
  }

  /** Fails if it has `attribute` along with any of the other attributes or children. */
  forbidWith(attribute: string, others: readonly string[]): void {
    if (this.attributes[attribute] === undefined) return;
    let other = this.children.find(({ tag }) => others.includes(tag))?.tag;
    for (const name in this.attributes) if (others.includes(name)) other = name;
    if (other === undefined) return;
    this.fail(
      "invalid-schema",
      `"${this.tag}" cannot have both "${attribute}" and "${other}"`,
      attribute,
    );
  }
}
