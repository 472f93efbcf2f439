import { CanonicalWriter } from "@scan/testkit";
import { type ParseOptions, parseDocument } from "../../src/index.js";

export function rootOf(xml: string, options?: ParseOptions) {
  const root = parseDocument(xml, options).documentElement;
  if (root === null) throw new Error("No root");
  return root;
}

export function namesOf(nodes) {
  return Array.from(nodes, (node: { nodeName: string }) => node.nodeName);
}

/** The name of the exception that `act` throws, or `undefined`. */
export function thrownBy(act) {
  try {
    act();
  } catch (error) {
    return error.name;
  }
  return undefined;
}

/** A node and all below it, in document order, without attributes. */
export function subtree(node) {
  const nodes = [node];
  for (let child = node.firstChild; child; child = child.nextSibling) nodes.push(...subtree(child));
  return nodes;
}

export function canonicalOf(node, writer = new CanonicalWriter()) {
  if (node.nodeType === 1) {
    writer.start(
      node.tagName,
      [...node.attributes].map(({ name, value }) => [name, value]),
    );
  }
  if (node.nodeType === 3 || node.nodeType === 4) writer.text(node.data);
  if (node.nodeType === 7) writer.instruction(node.target, node.data);
  for (const { target, data } of node.processingInstructions ?? [])
    writer.instruction(target, data);
  for (const child of node.childNodes) canonicalOf(child, writer);
  if (node.nodeType === 1) writer.end(node.tagName);
  return writer.toString();
}
