import type { Shape } from "../documents/shapes.js";
import { optional, recordsSuite } from "../mapping/records.js";

interface ItemTree {
  title: string;
  link?: string;
  description?: string;
  author?: string;
  category?: string[];
  pubDate?: string;
  enclosure?: { url: string; length: string; type: string };
  guid?: string | { isPermaLink: string; "#text": string };
  "itunes:author"?: string;
  "itunes:duration"?: string;
}

const SENTENCE = "A talk about the tides, the harbour and the ships that wait outside it. ";

const podcast: Shape = {
  head: '<rss version="2.0" xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd"><channel>',
  tail: "\n</channel></rss>\n",
  record: (random, index) => `
  <item>
    <title>Ebb &amp; flow, part ${index}</title>
    <link>https://example.org/episodes/${index}</link>
    <description><![CDATA[<p>${SENTENCE.repeat(random.int(2, 9))}</p>]]></description>
    <pubDate>${new Date(random.int(1e9, 2e9) * 1000).toUTCString()}</pubDate>
    <enclosure url="https://example.org/${index}.ogg" length="${random.int(1e6, 1e8)}" type="audio/ogg"/>
    <guid isPermaLink="false">episode-${index}</guid>
    <itunes:author>The harbour office</itunes:author>
    <itunes:summary>${SENTENCE.repeat(random.int(1, 6))}</itunes:summary>
    <itunes:duration>${random.int(10, 59)}:${random.int(10, 59)}</itunes:duration>
  </item>`,
};

function toItem(item: ItemTree): object {
  return {
    title: item.title,
    link: item.link,
    description: item.description,
    author: item.author,
    categories: item.category ?? [],
    published: optional(item.pubDate, (text) => new Date(text)),
    enclosure: optional(item.enclosure, ({ url, length, type }) => ({
      url,
      length: Number(length),
      type,
    })),
    guid: optional(item.guid, (guid) =>
      typeof guid === "string"
        ? { value: guid }
        : { isPermaLink: guid.isPermaLink === "true", value: guid["#text"] },
    ),
    host: item["itunes:author"],
    seconds: optional(item["itunes:duration"], (text) =>
      text.split(":").reduce((total, part) => total * 60 + Number(part), 0),
    ),
  };
}

export default recordsSuite<{ rss: { channel: { item: ItemTree[] } } }>({
  title: "Read the items of a podcast feed as typed records",
  pattern: /<rss\s[^>]*xmlns:itunes=/,
  shape: podcast,
  load: async () => (await import("../../../examples/src/rss-feed.js")).readItems,
  lists: ["item", "category"],
  fromTree: (tree) => tree.rss.channel.item.map(toItem),
});
