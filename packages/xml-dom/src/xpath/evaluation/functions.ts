// The core function library: XPath 1.0 §4.
import { PROCESSING_INSTRUCTION_NODE } from "../../nodes/constants.js";
import { isAttr, isDocument, isElement } from "../../nodes/kinds.js";
import type { Node } from "../../nodes/node.js";
import { Languages } from "../../queries/language.js";
import { IdIndex, isDeclaredId } from "../../tree/ids.js";
import { searchesOf } from "../../tree/searches.js";
import { isNamespace, ownerOf, stringValueOf } from "../model/nodes.js";
import { inDocumentOrder } from "../model/order.js";
import {
  lengthOf,
  substring,
  substringAfter,
  substringBefore,
  translator,
  wordsOf,
} from "../model/strings.js";
import { type NodeSet, parseNumber, toText, type Value } from "../model/values.js";
import type { CallSyntax, Expression } from "../syntax/expression.js";
import { type CoreFunction, signatureOf } from "../syntax/signatures.js";
import { type Compiler, type Evaluator, sharedBy } from "./evaluator.js";
import { compileCount } from "./paths.js";

type Builder = (compiler: Compiler, args: readonly Expression[]) => Evaluator<Value>;

function map<A, T>(argument: Evaluator<A>, apply: (value: A) => T): Evaluator<T> {
  return (node, position, size) => apply(argument(node, position, size));
}

function ofString(apply: (text: string) => Value): Builder {
  return (compiler, [text]) => map(compiler.string(text), apply);
}

function ofNumber(apply: (value: number) => number): Builder {
  return (compiler, [value]) => map(compiler.number(value), apply);
}

function ofTwoStrings(apply: (first: string, second: string) => Value): Builder {
  return (compiler, args) => {
    const [first, second] = args.map((argument) => compiler.string(argument));
    return (node, position, size) =>
      apply(first(node, position, size), second(node, position, size));
  };
}

function ofName(part: "qualified" | "local" | "namespace"): Builder {
  function nameOf(node: Node): string {
    if (isElement(node) || isAttr(node)) return node._name[part] ?? "";
    if (part === "namespace") return "";
    if (isNamespace(node)) return node.prefix ?? "";
    return node.nodeType === PROCESSING_INSTRUCTION_NODE ? node.nodeName : "";
  }
  return (compiler, [argument]) =>
    map(compiler.nodes(argument, "first"), (nodes) => (nodes.length > 0 ? nameOf(nodes[0]) : ""));
}

function idFinder(root: Node): (id: string) => Node | null {
  if (isDocument(root)) return (id) => searchesOf(root).elementById(id);
  const index = new IdIndex(root, isDeclaredId);
  return (id) => index.find(id);
}

function elementsById(find: (id: string) => Node | null, value: Value): NodeSet {
  const texts = typeof value === "object" ? value.map(stringValueOf) : [toText(value)];
  return inDocumentOrder(texts.flatMap(wordsOf).flatMap((id) => find(id) ?? []));
}

function sumOf(nodes: NodeSet): number {
  return nodes.reduce((sum, node) => sum + parseNumber(stringValueOf(node)), 0);
}

function coreFunctions(): Record<CoreFunction, Builder> {
  return {
    last: () => (_node, _position, size) => size,
    position: () => (_node, position) => position,
    count: (compiler, [nodes]) =>
      nodes.kind === "path"
        ? compileCount(compiler, nodes)
        : map(compiler.nodes(nodes, "all"), ({ length }) => length),
    id(compiler, [argument]) {
      const ids = compiler.value(argument);
      const rootOf = (node: Node): Node => compiler.environment.rootOf(node);
      const finder = sharedBy(rootOf, (node) => idFinder(rootOf(node)));
      return (node, position, size) =>
        elementsById(finder(node, position, size), ids(node, position, size));
    },
    "local-name": ofName("local"),
    "namespace-uri": ofName("namespace"),
    name: ofName("qualified"),

    string: (compiler, [value]) => compiler.string(value),
    concat(compiler, args) {
      const parts = args.map((argument) => compiler.string(argument));
      return (node, position, size) =>
        parts.reduce((text, part) => text + part(node, position, size), "");
    },
    "starts-with": ofTwoStrings((text, part) => text.startsWith(part)),
    contains: ofTwoStrings((text, part) => text.includes(part)),
    "substring-before": ofTwoStrings(substringBefore),
    "substring-after": ofTwoStrings(substringAfter),
    substring(compiler, [first, ...rest]) {
      const text = compiler.string(first);
      const [start, length] = rest.map((argument) => compiler.number(argument));
      return (node, position, size) =>
        substring(
          text(node, position, size),
          start(node, position, size),
          length?.(node, position, size),
        );
    },
    "string-length": ofString(lengthOf),
    "normalize-space": ofString((text) => wordsOf(text).join(" ")),
    translate(compiler, args) {
      const [text, from, to] = args.map((argument) => compiler.string(argument));
      let latest = { from: "", to: "", apply: translator("", "") };
      return (node, position, size) => {
        const pair = { from: from(node, position, size), to: to(node, position, size) };
        if (pair.from !== latest.from || pair.to !== latest.to) {
          latest = { ...pair, apply: translator(pair.from, pair.to) };
        }
        return latest.apply(text(node, position, size));
      };
    },

    boolean: (compiler, [value]) => compiler.boolean(value),
    not: (compiler, [value]) => map(compiler.boolean(value), (holds) => !holds),
    true: () => () => true,
    false: () => () => false,
    lang(compiler, [argument]) {
      const wanted = compiler.string(argument);
      const languages = new Languages();
      return (node, position, size) =>
        languages.isIn(ownerOf(node) ?? node, wanted(node, position, size));
    },

    number: (compiler, [value]) => compiler.number(value),
    sum: (compiler, [nodes]) => map(compiler.nodes(nodes, "all"), sumOf),
    floor: ofNumber(Math.floor),
    ceiling: ofNumber(Math.ceil),
    round: ofNumber(Math.round),
  };
}

const CORE_FUNCTIONS: Record<CoreFunction, Builder> = /* @__PURE__ */ coreFunctions();

export function compileCall(compiler: Compiler, { name, args }: CallSyntax): Evaluator<Value> {
  if (signatureOf(name) !== undefined) return CORE_FUNCTIONS[name as CoreFunction](compiler, args);
  const values = args.map((argument) => compiler.value(argument));
  return (node, position, size) =>
    compiler.environment.call(
      name,
      values.map((value) => value(node, position, size)),
    );
}
