import { fromXml, records, setGet, t, toXml, type XmlInput } from "@scan/publish";

const ITUNES = "http://www.itunes.com/dtds/podcast-1.0.dtd";

/** `1:29:32`, `29:32` or `5372`, as a number of seconds. */
const duration = t.custom({
  name: "a duration",
  parse(text: string): number | undefined {
    const parts = /^\s*(?:(?:(\d+):)?(\d+):)?(\d+)\s*$/.exec(text);
    if (parts === null) return undefined;
    const [, hours = 0, minutes = 0, seconds] = parts;
    return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  },
  print: (seconds: number): string => String(seconds),
});

/** The media file of an item. */
export class Enclosure {
  @setGet(t.string, { as: "attribute" }) url = "";
  @setGet(t.integer, { as: "attribute" }) length = 0;
  @setGet(t.string, { as: "attribute" }) type = "";
}

/** An element with both an attribute and text. */
export class Guid {
  @setGet(t.optional(t.boolean), { as: "attribute" }) isPermaLink?: boolean;
  @setGet(t.string, { as: "text" }) value = "";
}

/** One episode. `<author>` and `<itunes:author>` are told apart by their namespaces. */
export class Item {
  @setGet(t.string) title = "";
  @setGet(t.optional(t.string)) link?: string;
  @setGet(t.optional(t.string)) description?: string;
  @setGet(t.optional(t.string)) author?: string;
  @setGet(t.array(t.string), { name: "category" }) categories: string[] = [];
  @setGet(t.optional(t.rssDate), { name: "pubDate" }) published?: Date;
  @setGet(t.optional(t.object(() => Enclosure))) enclosure?: Enclosure;
  @setGet(t.optional(t.object(() => Guid))) guid?: Guid;
  @setGet(t.optional(t.string), { name: "itunes:author", namespace: ITUNES }) host?: string;
  @setGet(t.optional(duration), { name: "itunes:duration", namespace: ITUNES }) seconds?: number;
}

/** A show and its episodes. */
export class Channel {
  @setGet(t.string) title = "";
  @setGet(t.string) link = "";
  @setGet(t.string) description = "";
  @setGet(t.array(t.object(() => Item)), { name: "item" }) items: Item[] = [];
}

/** An RSS 2.0 document. */
export class Feed {
  @setGet(t.string, { as: "attribute" }) version = "2.0";
  @setGet(t.object(() => Channel)) channel = new Channel();
}

/** Reads a whole feed. */
export function readFeed(input: XmlInput): Feed {
  return fromXml(Feed, input, { name: "rss" });
}

/** Reads the items one at a time, so the feed may be of any size. */
export function readItems(input: XmlInput): Iterable<Item> {
  return records(Item, input, "/rss/channel/item");
}

/** Writes a feed by the same mapping. */
export function writeFeed(feed: Feed): string {
  return toXml(feed, { name: "rss", declaration: true, indent: "  " });
}
