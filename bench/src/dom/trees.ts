import type { ParseOptions } from "@scan/xml-dom";
import type { TNode } from "txml/txml";
import type { TimedContender } from "../harness/index.js";
import { decode } from "../reading/peers.js";
import { readingJob, type Sink } from "../reading/sinks.js";
import { type Walk, walkLinks } from "./walks.js";

/** Builds a tree from UTF-8 bytes. The function that it returns holds the tree and walks it. */
export type TreeParser = (bytes: Uint8Array) => (sink: Sink) => void;

/** A contender that builds a tree and walks it. */
export function treeWalker(name: string, load: () => Promise<TreeParser>): TimedContender {
  return {
    name,
    async prepare(bytes) {
      const parse = await load();
      return readingJob([bytes], (source, sink) => parse(source)(sink));
    },
  };
}

export async function scanParser(
  walk: Walk = walkLinks,
  options?: ParseOptions,
): Promise<TreeParser> {
  const { parseDocument } = await import("@scan/xml-dom");
  return (bytes) => walk.bind(undefined, parseDocument(bytes, options));
}

export async function xmldomParser(): Promise<TreeParser> {
  const { DOMParser } = await import("@xmldom/xmldom");
  const parser = new DOMParser({ locator: false });
  return (bytes) => walkLinks.bind(undefined, parser.parseFromString(decode(bytes), "text/xml"));
}

export async function slimdomParser(): Promise<TreeParser> {
  const { parseXmlDocument } = await import("slimdom");
  return (bytes) => walkLinks.bind(undefined, parseXmlDocument(decode(bytes)));
}

function walkTxml(nodes: readonly (TNode | string)[], sink: Sink): void {
  for (const node of nodes) {
    if (typeof node === "string") {
      sink.text(node);
    } else if (node.tagName[0] !== "?") {
      sink.start(node.tagName);
      for (const name in node.attributes) sink.attribute(name, node.attributes[name] ?? "");
      walkTxml(node.children, sink);
      sink.end();
    }
  }
}

/** txml's tree is plain objects, without parents or namespaces, and it checks very little. */
export async function txmlParser(): Promise<TreeParser> {
  const { parse } = await import("txml/txml");
  const options = { keepWhitespace: true, decodeEntities: true, selfClosingTags: [] };
  return (bytes) => walkTxml.bind(undefined, parse(decode(bytes), options));
}
