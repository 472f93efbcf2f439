// The rules of Namespaces in XML 1.0 and 1.1, for a start tag that has just been opened.
import { quote, type XmlErrorCode } from "../errors.js";
import type { Name } from "../tape/names.js";
import type { CurrentNode } from "./current-node.js";
import { type NamespaceScope, XML_NAMESPACE, XMLNS_NAMESPACE } from "./scope.js";

/** A start tag, the scope that it adds to, and where its faults go. */
export interface CheckedTag extends CurrentNode {
  readonly scope: NamespaceScope;
  /** Whether another reader has checked the tag already. */
  readonly isReplay: boolean;
  readonly tokenizer: { readonly source: { readonly version: string } };
  fault(code: XmlErrorCode, reason: string, at: number): void;
}

/** Up to this many attributes, comparing each with the others is faster than a set. */
const FEW_ATTRIBUTES = 16;

/** §3, "Reserved Prefixes and Namespace Names", and §5, "No Prefix Undeclaring", which 1.1 lifts. */
function declarationProblem(prefix: string, uri: string, version: string): string | undefined {
  if (prefix === "xmlns") return 'The prefix "xmlns" cannot be declared';
  if (uri === XMLNS_NAMESPACE) return `${quote(uri)} cannot be declared`;
  if ((prefix === "xml") !== (uri === XML_NAMESPACE)) {
    return `The prefix "xml" and ${quote(XML_NAMESPACE)} can be bound only to each other`;
  }
  const isRefused = prefix !== "" && uri === "" && version !== "1.1";
  return isRefused ? `The prefix ${quote(prefix)} needs a namespace` : undefined;
}

function declare(tag: CheckedTag, name: Name, index: number): void {
  const prefix = name.prefix === "" ? "" : name.localName;
  const uri = tag.attributeValue(index);
  if (tag.scope.redeclare(prefix, uri, tag.depth)) return;
  const problem = declarationProblem(prefix, uri, tag.tokenizer.source.version);
  if (problem) tag.fault("invalid-namespace-declaration", problem, tag.attributeStart(index));
  else if (prefix !== "xml") tag.scope.declare(prefix, uri, tag.depth);
}

/** Checks a name that the scope has not cached. `at` is where it stands. */
function checkName(tag: CheckedTag, name: Name, at: number): void {
  if (!name.isQualified) {
    const reason = `The name ${quote(name.text)} must have one colon at most, between two names`;
    tag.fault("invalid-qualified-name", reason, at);
  } else if (name.prefix === "xmlns") {
    tag.fault("invalid-qualified-name", 'An element cannot have the prefix "xmlns"', at);
  } else if (tag.scope.resolve(name) === null && name.prefix !== "") {
    const reason = `The prefix ${quote(name.prefix)} is not declared; add ${quote(`xmlns:${name.prefix}`)} or set "namespaces" to false`;
    tag.fault("unbound-prefix", reason, at);
  }
}

function repeatsLocalName(tag: CheckedTag, count: number): boolean {
  for (let index = 1; index < count; index++) {
    const { prefix, localName } = tag.attributeName(index);
    for (let other = 0; prefix !== "" && other < index; other++) {
      if (tag.attributeName(other).localName === localName) return true;
    }
  }
  return false;
}

/** §6.3: two prefixes for one namespace do not make two attributes. */
function checkUniqueness(tag: CheckedTag, count: number): void {
  const seen = new Map<string, Map<string, Name>>();
  for (let index = 0; index < count; index++) {
    const name = tag.attributeName(index);
    const uri = name.prefix === "" || name.declaresNamespace ? null : tag.scope.resolve(name);
    if (uri === null) continue;
    const locals = seen.get(uri) ?? new Map<string, Name>();
    const first = locals.get(name.localName);
    if (first) {
      const reason = `${quote(name.text)} and ${quote(first.text)} are the same attribute, as their prefixes have one namespace`;
      tag.fault("duplicate-attribute", reason, tag.attributeStart(index));
    } else seen.set(uri, locals.set(name.localName, name));
  }
}

/** Declares the tag's namespaces. Returns whether any other attribute has a colon. */
function declareNamespaces(tag: CheckedTag): boolean {
  const count = tag.countAttributes();
  let hasPrefixes = false;
  for (let index = 0; index < count; index++) {
    const name = tag.attributeName(index);
    if (name.declaresNamespace) declare(tag, name, index);
    else hasPrefixes ||= name.isNamespaced;
  }
  return hasPrefixes;
}

function checkPrefixedAttributes(tag: CheckedTag): void {
  const count = tag.countAttributes();
  let firstPrefix: string | undefined;
  let mixesPrefixes = false;
  for (let index = 0; index < count; index++) {
    const name = tag.attributeName(index);
    if (!name.isNamespaced || name.declaresNamespace) continue;
    if (name.scopeId !== tag.scope.id) checkName(tag, name, tag.attributeStart(index));
    firstPrefix ??= name.prefix;
    mixesPrefixes ||= name.prefix !== firstPrefix;
  }
  if (mixesPrefixes && (count > FEW_ATTRIBUTES || repeatsLocalName(tag, count))) {
    checkUniqueness(tag, count);
  }
}

/** Makes the scope that of the tag, and checks the tag's names in it. */
export function enterScope(tag: CheckedTag, name: Name, hasNamespacedAttributes: boolean): void {
  const { scope } = tag;
  const parentDepth = tag.outerDepth + tag.openCount - 1;
  if (scope.top.depth > parentDepth) scope.unwindTo(parentDepth);
  const hasPrefixes = hasNamespacedAttributes && declareNamespaces(tag);
  if (tag.isReplay) return;
  if (name.scopeId !== scope.id) checkName(tag, name, tag.start + 1);
  if (hasPrefixes) checkPrefixedAttributes(tag);
}
