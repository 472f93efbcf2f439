// Follows imports, includes and redefinitions. XML Schema Part 1 §4.2.
import { internalize } from "@scan/core";
import { type Chunk, resolveSystemId } from "@scan/xml-cursor";
import { lookUp } from "../catalog.js";
import { NameMap, type Namespace, XSD_NAMESPACE } from "../names.js";
import type { SchemaOptions, SchemaSource } from "../options.js";
import { quote, showNamespace } from "../wording.js";
import { builtInDocument } from "./built-in-documents.js";
import { Definitions } from "./definitions.js";
import { readDocument } from "./read.js";
import { SchemaDocument, type SchemaNode } from "./schema-node.js";

const LINKS = ["import", "include", "redefine"];

function ownNamespace(root: SchemaNode): Namespace {
  const { targetNamespace } = root.attributes;
  if (targetNamespace === "") {
    const reason = 'A "targetNamespace" cannot be empty; leave it out for no namespace';
    root.fail("invalid-schema", reason, "targetNamespace");
  }
  return targetNamespace === undefined ? null : internalize(targetNamespace);
}

function areCopies(a: SchemaNode, b: SchemaNode): boolean {
  return (
    a.tag === b.tag &&
    a.children.length === b.children.length &&
    JSON.stringify(a.attributes) === JSON.stringify(b.attributes) &&
    a.children.every((child, at) => areCopies(child, b.children[at]))
  );
}

class Assembler {
  readonly #definitions = new Definitions();
  readonly #options: SchemaOptions;
  readonly #maxDocuments: number;
  readonly #inputs = new Map<string, Chunk | undefined>();
  /** The root of each document, by the namespace that it defines and its path. */
  readonly #roots = new NameMap<SchemaNode>();
  /** The documents whose definitions are taken, each with those that it includes or redefines. */
  readonly #parts = new Map<SchemaNode, SchemaNode[]>();
  readonly #firstOfNamespace = new Map<Namespace, SchemaNode>();
  /** The documents that wait for one that they redefine. */
  readonly #redefining = new Set<SchemaNode>();
  /** The links whose documents were not loaded, with their addresses. */
  readonly #broken: [link: SchemaNode, namespace: Namespace, path: string | undefined][] = [];
  #documentCount = 0;

  constructor(options: SchemaOptions, maxDocuments: number) {
    this.#options = options;
    this.#maxDocuments = maxDocuments;
  }

  assemble(sources: readonly SchemaSource[]): Definitions {
    const given = sources.map(({ input, file }) => {
      const path = file && resolveSystemId(file, "");
      const root = this.#read(input, file);
      if (path === undefined) return root;
      const known = this.#roots.get(root.document.namespace, path);
      this.#inputs.set(path, input);
      this.#roots.set(root.document.namespace, path, known ?? root);
      return known ?? root;
    });
    for (const root of [...given].reverse())
      this.#firstOfNamespace.set(root.document.namespace, root);
    for (const root of given) this.#take(root);
    for (const [link, namespace, path] of this.#broken) this.#makeUpFor(link, namespace, path);
    return this.#definitions;
  }

  #read(input: Chunk, file: string | undefined): SchemaNode {
    const { sysEntityLoader, codecs } = this.#options;
    const root = readDocument(new SchemaDocument(input, { file, sysEntityLoader, codecs }));
    if (++this.#documentCount > this.#maxDocuments) {
      const reason = `The schema has more than ${this.#maxDocuments} documents; raise "limits.documents" to allow it`;
      root.fail("schema-limit", reason);
    }
    root.document.namespace = ownNamespace(root);
    return root;
  }

  /** Takes the definitions of a document after those of all that it links to. */
  #take(start: SchemaNode): void {
    const stack = [this.#visit(start)];
    while (stack.length > 0) {
      const { done, value } = stack[stack.length - 1].next();
      if (done) stack.pop();
      else stack.push(this.#visit(value));
    }
  }

  *#visit(root: SchemaNode): Generator<SchemaNode, void, undefined> {
    if (this.#parts.has(root)) return;
    const parts: SchemaNode[] = [];
    this.#parts.set(root, parts);
    const { namespace } = root.document;
    if (!this.#firstOfNamespace.has(namespace)) this.#firstOfNamespace.set(namespace, root);
    for (const node of root.children) if (!LINKS.includes(node.tag)) this.#definitions.add(node);
    for (const link of root.children.filter(({ tag }) => LINKS.includes(tag))) {
      const target = link.tag === "import" ? this.#import(link) : this.#load(link, namespace);
      if (!target) continue;
      if (link.tag !== "import") parts.push(target);
      if (link.children.length > 0) this.#redefining.add(root);
      yield target;
      this.#redefining.delete(root);
      if (link.children.length === 0) continue;
      if (this.#redefining.has(target)) {
        link.fail("invalid-redefine", "Two schemas cannot redefine each other", "schemaLocation");
      }
      const redefined = new Set([target]);
      for (const each of redefined)
        for (const part of this.#parts.get(each) ?? []) redefined.add(part);
      redefined.delete(root);
      for (const node of link.children) this.#definitions.redefine(node, redefined);
    }
  }

  #import(link: SchemaNode): SchemaNode | undefined {
    const namespace = link.attributes.namespace ?? null;
    if (namespace === "") {
      link.fail(
        "invalid-import",
        'A "namespace" cannot be empty; leave it out for none',
        "namespace",
      );
    }
    if (namespace === (link.root.attributes.targetNamespace ?? null)) {
      const reason = `A schema for ${showNamespace(namespace)} cannot import it; use "include"`;
      link.fail("invalid-import", reason, "namespace");
    }
    link.document.imports.add(namespace && internalize(namespace));
    const first = this.#firstOfNamespace.get(namespace);
    if (first && builtInDocument(namespace)) return undefined;
    const root = this.#load(link, namespace);
    // Sets of schemas often carry the same standard one in several folders.
    return first && root && first !== root && areCopies(first, root) ? undefined : root;
  }

  /** Finds the path of the document that `link` names, and asks the loader for it once. */
  #request(link: SchemaNode, namespace: Namespace): string | undefined {
    const { schemaLocation } = link.attributes;
    const { options } = link.document;
    const resolved = schemaLocation
      ? resolveSystemId(schemaLocation, options.file ?? "")
      : undefined;
    const addresses = [schemaLocation, resolved, link.tag === "import" ? namespace : undefined];
    const mapped = lookUp(this.#options.catalog, addresses);
    const path = mapped ?? resolved;
    if (path !== undefined && !this.#inputs.has(path)) {
      // As a method of the options, a loader can tell that the path is relative to their `file`.
      const base = mapped === undefined ? options : undefined;
      this.#inputs.set(path, options.sysEntityLoader?.call(base, path, null) ?? undefined);
    }
    return path;
  }

  /** The document that `link` names, which must be fit to define `namespace`. */
  #load(link: SchemaNode, namespace: Namespace): SchemaNode | undefined {
    const path = this.#request(link, namespace);
    const input = path === undefined ? undefined : this.#inputs.get(path);
    if (path === undefined || input === undefined) {
      this.#broken.push([link, namespace, path]);
      return undefined;
    }
    const root = this.#roots.get(namespace, path) ?? this.#read(input, path);
    const own = ownNamespace(root);
    if (own !== namespace && (own !== null || link.tag === "import")) {
      const reason = `The schema ${quote(path)} is for ${showNamespace(own)}, not for ${showNamespace(namespace)}`;
      link.fail("invalid-import", reason, "schemaLocation");
    }
    root.document.namespace = own ?? namespace;
    root.document.isChameleon = own !== namespace;
    this.#roots.set(namespace, path, root);
    return root;
  }

  /** A document that is not to be had is no fault, unless something in it is needed. */
  #makeUpFor(link: SchemaNode, namespace: Namespace, path: string | undefined): void {
    if (link.tag === "import") {
      if (this.#firstOfNamespace.has(namespace) || namespace === XSD_NAMESPACE) return;
      const input = builtInDocument(namespace);
      if (input !== undefined) {
        const root = this.#read(input, undefined);
        root.document.isBuiltIn = true;
        this.#take(root);
        return;
      }
    }
    const reason =
      path === undefined
        ? `The import of ${showNamespace(namespace)} names no file; give one in "catalog"`
        : `The schema ${quote(path)} was not loaded; give it by "sysEntityLoader", or map it in "catalog"`;
    if (link.children.length > 0) link.fail("schema-not-loaded", reason, "schemaLocation");
    this.#definitions.unloaded.set(namespace, reason);
    this.#options.onWarning?.(link.error("schema-not-loaded", reason, "schemaLocation"));
  }
}

/** Reads the given documents, and all that they link to. */
export function assemble(
  sources: readonly SchemaSource[],
  options: SchemaOptions,
  maxDocuments: number,
): Definitions {
  return new Assembler(options, maxDocuments).assemble(sources);
}
