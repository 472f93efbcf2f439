<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <channel>
    <title>Harbour notices</title>
    <link>https://example.org/notices</link>
    <description>Tides, weather &amp; works</description>
    <item id="1">
      <title>Spring tide on Friday</title>
      <link>https://example.org/notices/1</link>
      <dc:date>2026-03-18T08:00:00Z</dc:date>
      <category>tides</category>
      <description><![CDATA[High water reaches <b>5.9 m</b> at 06:40.]]></description>
    </item>
    <item id="2">
      <title>Café closed for repairs</title>
      <link>https://example.org/notices/2</link>
      <dc:date>2026-03-20T12:30:00Z</dc:date>
      <category>works</category>
      <category>quay</category>
      <description>The café on the north quay opens again in April.</description>
    </item>
  </channel>
</rss>
