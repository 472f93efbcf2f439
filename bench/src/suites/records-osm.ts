import type { Shape } from "../documents/shapes.js";
import { optional, recordsSuite } from "../mapping/records.js";

interface NodeTree {
  id: string;
  lat: string;
  lon: string;
  version?: string;
  timestamp?: string;
  user?: string;
  tag?: { k: string; v: string }[];
}

const map: Shape = {
  head: '<osm version="0.6">',
  tail: "\n</osm>\n",
  record(random, index) {
    const time = new Date(random.int(1e9, 2e9) * 1000).toISOString().replace(".000", "");
    const tags = random.list(0, 2, (key) => `<tag k="key${key}" v="value ${random.int(0, 99)}"/>`);
    return (
      `\n  <node id="${1e9 + index}" version="${random.int(1, 20)}" timestamp="${time}" ` +
      `uid="${random.int(1, 1e6)}" user="mapper" changeset="${random.int(1, 1e8)}" ` +
      `lat="${(random.next() * 90).toFixed(7)}" lon="${(random.next() * -180).toFixed(7)}">` +
      `${tags.join("")}</node>`
    );
  },
};

function toNode(node: NodeTree): object {
  return {
    id: Number(node.id),
    latitude: Number(node.lat),
    longitude: Number(node.lon),
    version: optional(node.version, Number),
    timestamp: optional(node.timestamp, (text) => new Date(text)),
    user: node.user,
    tags: (node.tag ?? []).map(({ k, v }) => ({ key: k, value: v })),
  };
}

export default recordsSuite<{ osm: { node: NodeTree[] } }>({
  title: "Read the nodes of an OpenStreetMap extract as typed records",
  pattern: /<osm\s/,
  shape: map,
  load: async () => (await import("../../../examples/src/openstreetmap.js")).readNodes,
  lists: ["node", "tag"],
  fromTree: (tree) => tree.osm.node.map(toNode),
});
