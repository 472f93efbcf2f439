import { expect, test } from "vitest";
import { readFeed, readItems, writeFeed } from "../src/rss-feed.js";

const FEED = `<rss version="2.0" xmlns:pod="http://www.itunes.com/dtds/podcast-1.0.dtd">
  <channel>
    <title>Tides</title>
    <atom:link xmlns:atom="http://www.w3.org/2005/Atom" href="https://example.org/feed"/>
    <link>https://example.org/</link>
    <description>Salt &amp; water</description>
    <item>
      <title>007</title>
      <description><![CDATA[<p>Neap tides</p>]]></description>
      <pod:author>The harbour office</pod:author>
      <author>office@example.org</author>
      <category>sea</category>
      <pubDate>Sun, 20 Mar 2016 19:09:07 -0700</pubDate>
      <enclosure url="https://example.org/7.ogg" length="69796480" type="audio/ogg"/>
      <guid isPermaLink="false">0E68</guid>
      <pod:duration>1:29:32</pod:duration>
    </item>
    <item><title>Trailer</title></item>
  </channel>
</rss>`;

test("reads a feed, and its extension under any prefix", () => {
  expect(readFeed(FEED).channel).toEqual({
    title: "Tides",
    link: "https://example.org/",
    description: "Salt & water",
    items: [
      {
        title: "007",
        description: "<p>Neap tides</p>",
        author: "office@example.org",
        host: "The harbour office",
        categories: ["sea"],
        published: new Date("2016-03-21T02:09:07Z"),
        enclosure: { url: "https://example.org/7.ogg", length: 69796480, type: "audio/ogg" },
        guid: { isPermaLink: false, value: "0E68" },
        seconds: 5372,
      },
      { title: "Trailer", categories: [] },
    ],
  });
});

test("gives the same items one at a time", () => {
  expect([...readItems(FEED)]).toStrictEqual(readFeed(FEED).channel.items);
});

test("writes a feed that reads back the same", () => {
  const feed = readFeed(FEED);
  const written = writeFeed(feed);
  expect(written).toContain("\n      <itunes:duration>5372</itunes:duration>\n");
  expect(readFeed(written)).toStrictEqual(feed);
});

test("says where a bad value is", () => {
  expect(() => readFeed(FEED.replace("1:29:32", "long"))).toThrow(
    'channel.items[0].seconds: expected a duration, found "long" (line 16, column 7)',
  );
});
