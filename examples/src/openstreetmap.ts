import {
  type AsyncXmlInput,
  definePublications,
  records,
  recordsAsync,
  t,
  type XmlInput,
} from "@scan/publish";

/** A key and a value. Values stay strings, so a house number `007` keeps its zeros. */
export class Tag {
  key = "";
  value = "";
}

/** A point on the map. Extracts often leave out who edited it, and when. */
export class MapNode {
  id = 0;
  latitude = 0;
  longitude = 0;
  version?: number;
  timestamp?: Date;
  user?: string;
  tags: Tag[] = [];

  /** The value of the tag with this key. */
  tag(key: string): string | undefined {
    return this.tags.find((tag) => tag.key === key)?.value;
  }
}

// The form without decorators, which the compiler checks just the same. rss-feed.ts has the other.
definePublications(Tag, {
  key: { type: t.string, as: "attribute", name: "k" },
  value: { type: t.string, as: "attribute", name: "v" },
});

definePublications(MapNode, {
  id: { type: t.integer, as: "attribute" },
  latitude: { type: t.number, as: "attribute", name: "lat" },
  longitude: { type: t.number, as: "attribute", name: "lon" },
  version: { type: t.optional(t.integer), as: "attribute" },
  timestamp: { type: t.optional(t.date), as: "attribute" },
  user: { type: t.optional(t.string), as: "attribute" },
  tags: { type: t.array(t.object(() => Tag)), name: "tag" },
});

/** Reads the nodes one at a time, and passes over ways and relations. */
export function readNodes(input: XmlInput): Iterable<MapNode> {
  return records(MapNode, input, "/osm/node");
}

/** The nodes of a stream that have a tag, such as `amenity=cafe`. */
export async function findNodes(
  source: AsyncXmlInput,
  key: string,
  value: string,
): Promise<MapNode[]> {
  const found: MapNode[] = [];
  for await (const node of recordsAsync(MapNode, source, "/osm/node")) {
    if (node.tag(key) === value) found.push(node);
  }
  return found;
}
