import { deepStrictEqual, ok } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileChunks } from "@scan/lexers/node";
import { program } from "commander";
import { XmlDocument, type XmlNode } from "libxml2-wasm";
import { readNodes } from "../../../examples/src/openstreetmap.js";
import { readFeed, readItems, writeFeed } from "../../../examples/src/rss-feed.js";
import { existingPath } from "./support/command.js";
import { Tally } from "./support/tally.js";

const PREFIXES = { pod: "http://www.itunes.com/dtds/podcast-1.0.dtd" };

/** Converts the first node that an XPath finds, if it finds one. */
function field<T>(node: XmlNode, xpath: string, convert: (text: string) => T): T | undefined {
  const found = node.get(xpath, PREFIXES);
  return found === null ? undefined : convert(found.content);
}

const toDate = (text: string): Date => new Date(text);

function toSeconds(text: string): number {
  const [seconds, minutes = 0, hours = 0] = text.split(":").map(Number).reverse();
  return hours * 3600 + minutes * 60 + seconds;
}

function expectedItem(item: XmlNode): object {
  return {
    title: field(item, "title", String),
    link: field(item, "link", String),
    description: field(item, "description", String),
    author: field(item, "author", String),
    categories: item.find("category").map((category) => category.content),
    published: field(item, "pubDate", toDate),
    enclosure: field(item, "enclosure", () => ({
      url: field(item, "enclosure/@url", String),
      length: field(item, "enclosure/@length", Number),
      type: field(item, "enclosure/@type", String),
    })),
    guid: field(item, "guid", (value) => ({
      isPermaLink: field(item, "guid/@isPermaLink", (text) => text === "true"),
      value,
    })),
    host: field(item, "pod:author", String),
    seconds: field(item, "pod:duration", toSeconds),
  };
}

function expectedNode(node: XmlNode): object {
  return {
    id: field(node, "@id", Number),
    latitude: field(node, "@lat", Number),
    longitude: field(node, "@lon", Number),
    version: field(node, "@version", Number),
    timestamp: field(node, "@timestamp", toDate),
    user: field(node, "@user", String),
    tags: node.find("tag").map((tag) => ({
      key: field(tag, "@k", String),
      value: field(tag, "@v", String),
    })),
  };
}

/** Throws unless the records have the fields that libxml2 finds at `xpath` in the document. */
function compare(
  actual: Iterable<object>,
  bytes: Uint8Array,
  xpath: string,
  expectedOf: (node: XmlNode) => object,
): void {
  const document = XmlDocument.fromBuffer(bytes);
  try {
    const expected = document.find(xpath).map(expectedOf);
    ok(expected.length > 0, `libxml2 finds nothing at ${xpath}`);
    // A clone has the fields without the classes.
    deepStrictEqual(structuredClone([...actual]), expected);
  } finally {
    document.dispose();
  }
}

function run(folder: string): void {
  const tally = new Tally();
  const feed = join(folder, "podcast.rss");
  const map = join(folder, "map.osm");
  const compareItems = (items: Iterable<object>, bytes: Uint8Array = readFileSync(feed)): void =>
    compare(items, bytes, "/rss/channel/item", expectedItem);
  const compareNodes = (nodes: Iterable<object>): void =>
    compare(nodes, readFileSync(map), "/osm/node", expectedNode);

  tally.check("the whole feed", () => compareItems(readFeed(readFileSync(feed)).channel.items));
  tally.check("items from the file", () => compareItems(readItems(fileChunks(feed, 1000))));
  tally.check("the feed written again", () => {
    const read = readFeed(readFileSync(feed));
    compareItems(read.channel.items, Buffer.from(writeFeed(read)));
  });
  tally.check("nodes from bytes", () => compareNodes(readNodes(readFileSync(map))));
  tally.check("nodes from the file", () => compareNodes(readNodes(fileChunks(map, 1000))));
  tally.finish();
}

program
  .name("pnpm corpus:examples")
  .description("Compares what the RSS and OpenStreetMap examples read with what libxml2 does.")
  .argument("<folder>", "holds podcast.rss and map.osm", existingPath)
  .action(run)
  .parse();
