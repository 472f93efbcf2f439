import { type Attr, type Document, type Element, Node, type XPathQuery } from "@scan/xml-dom";
import type { ReadingFlags } from "../definitions/flags.js";
import { forEachDocument } from "../documents.js";
import { printJson } from "../io/json-text.js";
import { TextOutput } from "../io/text-output.js";
import { compile, reportBadExpression, type XPathFlags } from "./expressions.js";
import { attributeMarkup, type Forms, type Printer } from "./match-printers.js";
import { readTree } from "./trees.js";

interface QueryFlags extends ReadingFlags, XPathFlags, Forms {}

const NAMESPACE_NODE = 13;

function isParent({ nodeType }: Node): boolean {
  return nodeType === Node.ELEMENT_NODE || nodeType === Node.DOCUMENT_NODE;
}

function isText({ nodeType }: Node): boolean {
  return nodeType === Node.TEXT_NODE || nodeType === Node.CDATA_SECTION_NODE;
}

function asAttribute(node: Node): Pick<Attr, "name" | "value"> | undefined {
  if (node.nodeType === Node.ATTRIBUTE_NODE) return node as Attr;
  if (node.nodeType !== NAMESPACE_NODE) return undefined;
  const { prefix, nodeValue } = node as Attr;
  return { name: prefix ? `xmlns:${prefix}` : "xmlns", value: nodeValue as string };
}

async function nodePrinter(flags: QueryFlags, output: TextOutput): Promise<Printer<Node>> {
  const self = compile(".", {});
  if (flags.text) return (node) => output.write(`${self.string(node)}\n`);
  if (flags.json) {
    const objectOf = (await import("./node-objects.js")).objectReader(flags);
    return (node) =>
      printJson(output, isParent(node) ? objectOf(node as Element | Document) : self.string(node));
  }
  const { serialize, writeDOM } = await import("@scan/xml-writer");
  const writerFor = (await import("./piece-writer.js")).pieceWriters(output, flags.namespaces);
  return (node) => {
    const attribute = asAttribute(node);
    const writer = writerFor(node.ownerDocument?.xmlVersion);
    if (attribute) output.write(flags.xml ? attributeMarkup(attribute) : attribute.value);
    else if (node.nodeType === Node.DOCUMENT_NODE)
      output.write(serialize(node, { encoding: "utf-8" }));
    else if (!isText(node)) writeDOM(writer, node);
    else if (flags.xml) writer.writeText(self.string(node));
    else output.write(self.string(node));
    writer.writeText("\n").flush();
  };
}

async function printResult(query: XPathQuery, tree: Document, flags: QueryFlags): Promise<void> {
  const output = new TextOutput();
  const result = query.evaluate(tree);
  try {
    if (Array.isArray(result)) result.forEach(await nodePrinter(flags, output));
    else if (flags.json) printJson(output, result);
    else output.write(`${compile("$result", {}).string(tree, { result })}\n`);
  } finally {
    output.flush();
  }
}

/** `scan-xml query`. */
export async function query(expression: string, paths: string[], flags: QueryFlags): Promise<void> {
  let compiled: XPathQuery;
  try {
    compiled = compile(expression, flags);
  } catch (error) {
    return reportBadExpression(error);
  }
  await forEachDocument(paths, flags, async (job) => {
    await printResult(compiled, await readTree(job), flags).catch(reportBadExpression);
  });
}
