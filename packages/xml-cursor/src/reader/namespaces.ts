// The rules of Namespaces in XML 1.0, for the start tag that the reader has just opened.
import { quote } from "../errors.js";
import type { Name } from "../tape/names.js";
import type { Reader } from "./reader.js";
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "./scope.js";

/** Up to this many attributes, comparing each with the others is faster than a set. */
const FEW_ATTRIBUTES = 16;

/** §3, "Reserved Prefixes and Namespace Names", and §5, "No Prefix Undeclaring". */
function declarationProblem(prefix: string, uri: string): string | undefined {
  if (prefix === "xmlns") return 'The prefix "xmlns" cannot be declared';
  if (uri === XMLNS_NAMESPACE) return `${quote(uri)} cannot be declared`;
  if ((prefix === "xml") !== (uri === XML_NAMESPACE)) {
    return `The prefix "xml" and ${quote(XML_NAMESPACE)} can be bound only to each other`;
  }
  return prefix !== "" && uri === "" ? `The prefix ${quote(prefix)} needs a namespace` : undefined;
}

function declare(reader: Reader, name: Name, index: number): void {
  const prefix = name.prefix === "" ? "" : name.localName;
  const uri = reader.attributeValue(index);
  if (reader.scope.redeclare(prefix, uri, reader.depth)) return;
  const problem = declarationProblem(prefix, uri);
  if (problem) reader.fault("invalid-namespace-declaration", problem, reader.attributeStart(index));
  else if (prefix !== "xml") reader.scope.declare(prefix, uri, reader.depth);
}

/** Checks a name that the scope has not cached. `at` is where it stands. */
function checkName(reader: Reader, name: Name, at: number): void {
  if (!name.isQualified) {
    const reason = `The name ${quote(name.text)} must have one colon at most, between two names`;
    reader.fault("invalid-qualified-name", reason, at);
  } else if (name.prefix === "xmlns") {
    reader.fault("invalid-qualified-name", 'An element cannot have the prefix "xmlns"', at);
  } else if (reader.scope.resolve(name) === null && name.prefix !== "") {
    const reason = `The prefix ${quote(name.prefix)} is not declared; add ${quote(`xmlns:${name.prefix}`)} or set "namespaces" to false`;
    reader.fault("unbound-prefix", reason, at);
  }
}

function repeatsLocalName(reader: Reader, count: number): boolean {
  for (let index = 1; index < count; index++) {
    const { prefix, localName } = reader.attributeName(index);
    for (let other = 0; prefix !== "" && other < index; other++) {
      if (reader.attributeName(other).localName === localName) return true;
    }
  }
  return false;
}

/** §6.3: two prefixes for one namespace do not make two attributes. */
function checkUniqueness(reader: Reader, count: number): void {
  const seen = new Map<string, Map<string, Name>>();
  for (let index = 0; index < count; index++) {
    const name = reader.attributeName(index);
    const uri = name.prefix === "" || name.declaresNamespace ? null : reader.scope.resolve(name);
    if (uri === null) continue;
    const locals = seen.get(uri) ?? new Map<string, Name>();
    const first = locals.get(name.localName);
    if (first) {
      const reason = `${quote(name.text)} and ${quote(first.text)} are the same attribute, as their prefixes have one namespace`;
      reader.fault("duplicate-attribute", reason, reader.attributeStart(index));
    } else seen.set(uri, locals.set(name.localName, name));
  }
}

/** Declares the tag's namespaces. Returns whether any other attribute has a colon. */
function declareNamespaces(reader: Reader): boolean {
  const count = reader.countAttributes();
  let hasPrefixes = false;
  for (let index = 0; index < count; index++) {
    const name = reader.attributeName(index);
    if (name.declaresNamespace) declare(reader, name, index);
    else hasPrefixes ||= name.isNamespaced;
  }
  return hasPrefixes;
}

function checkPrefixedAttributes(reader: Reader): void {
  const count = reader.countAttributes();
  let firstPrefix: string | undefined;
  let mixesPrefixes = false;
  for (let index = 0; index < count; index++) {
    const name = reader.attributeName(index);
    if (!name.isNamespaced || name.declaresNamespace) continue;
    if (name.scopeId !== reader.scope.top.id) checkName(reader, name, reader.attributeStart(index));
    firstPrefix ??= name.prefix;
    mixesPrefixes ||= name.prefix !== firstPrefix;
  }
  if (mixesPrefixes && (count > FEW_ATTRIBUTES || repeatsLocalName(reader, count))) {
    checkUniqueness(reader, count);
  }
}

/** Makes the scope that of the tag, and checks the tag's names in it. */
export function enterScope(reader: Reader, name: Name, hasNamespacedAttributes: boolean): void {
  const { scope } = reader;
  const parentDepth = reader.outerDepth + reader.openCount - 1;
  if (scope.top.depth > parentDepth) scope.unwindTo(parentDepth);
  const hasPrefixes = hasNamespacedAttributes && declareNamespaces(reader);
  if (reader.isReplay) return;
  if (name.scopeId !== scope.top.id) checkName(reader, name, reader.start + 1);
  if (hasPrefixes) checkPrefixedAttributes(reader);
}
