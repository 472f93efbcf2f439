import type { Cursor, CursorOptions, XmlInput } from "@scan/xml-cursor";
import type { Reader, Sink } from "./sinks.js";

function drain(cursor: Cursor, sink: Sink): void {
  while (cursor.read()) {
    const kind = cursor.kind;
    if (kind === "elementStart") {
      sink.start(cursor.name);
      for (let index = 0, count = cursor.attributeCount; index < count; index++) {
        sink.attribute(cursor.attributeName(index), cursor.attributeValue(index));
      }
    } else if (kind === "elementEnd") {
      sink.end();
    } else if (kind === "text") {
      sink.text(cursor.content);
    }
  }
}

/** Reads with a new cursor each time. `simdShare` gives the kernel's share of the latest input. */
export async function scanReader(
  options?: CursorOptions,
): Promise<{ read: Reader<XmlInput>; simdShare(): number }> {
  const { Cursor } = await import("@scan/xml-cursor");
  let latest: Cursor;
  return {
    read(input, sink) {
      latest = new Cursor(input, options);
      drain(latest, sink);
    },
    simdShare: () => latest.simdShare,
  };
}

/** Views of `size` bytes each. */
export function byteChunks(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
}
