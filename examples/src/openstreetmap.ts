import { type AsyncXmlInput, records, recordsAsync, setGet, t, type XmlInput } from "@scan/publish";

/** A key and a value. Values stay strings, so a house number `007` keeps its zeros. */
export class Tag {
  @setGet(t.string, { as: "attribute", name: "k" }) key = "";
  @setGet(t.string, { as: "attribute", name: "v" }) value = "";
}

/** A point on the map. Extracts often leave out who edited it, and when. */
export class MapNode {
  @setGet(t.integer, { as: "attribute" }) id = 0;
  @setGet(t.number, { as: "attribute", name: "lat" }) latitude = 0;
  @setGet(t.number, { as: "attribute", name: "lon" }) longitude = 0;
  @setGet(t.optional(t.integer), { as: "attribute" }) version?: number;
  @setGet(t.optional(t.date), { as: "attribute" }) timestamp?: Date;
  @setGet(t.optional(t.string), { as: "attribute" }) user?: string;
  @setGet(t.array(t.object(() => Tag)), { name: "tag" }) tags: Tag[] = [];

  /** The value of the tag with this key. */
  tag(key: string): string | undefined {
    return this.tags.find((tag) => tag.key === key)?.value;
  }
}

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
