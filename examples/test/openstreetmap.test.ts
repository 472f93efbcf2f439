import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { findNodes, readNodes } from "../src/openstreetmap.js";

const MAP = `<osm version="0.6">
  <node id="4294967297" lat="37.8057878" lon="-122.2919937"/>
  <node id="2" lat="-0.5" lon="1e1" version="5" timestamp="2010-03-17T08:07:44Z" user="007">
    <tag k="amenity" v="cafe"/>
    <tag k="__proto__" v="0E68"/>
  </node>
  <way id="3"><nd ref="2"/><tag k="amenity" v="cafe"/></way>
</osm>`;

test("reads nodes with typed attributes and their tags", () => {
  expect([...readNodes(MAP)]).toEqual([
    { id: 4294967297, latitude: 37.8057878, longitude: -122.2919937, tags: [] },
    {
      id: 2,
      latitude: -0.5,
      longitude: 10,
      version: 5,
      timestamp: new Date("2010-03-17T08:07:44Z"),
      user: "007",
      tags: [
        { key: "amenity", value: "cafe" },
        { key: "__proto__", value: "0E68" },
      ],
    },
  ]);
});

test("finds nodes in a stream", async () => {
  const stream = Readable.from(MAP.match(/.{1,7}/gs).map((piece) => Buffer.from(piece)));
  const found = await findNodes(stream, "amenity", "cafe");
  expect(found.map((node) => node.id)).toEqual([2]);
});

test("refuses a node without a place", () => {
  expect(() => [...readNodes('<osm>\n<node id="1" lat="2"/></osm>')]).toThrow(
    'longitude: the attribute "lon" is missing (line 2, column 1)',
  );
});
