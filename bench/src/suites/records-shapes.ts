import { generatePieces } from "../documents/shapes.js";
import { type Suite, timesBetter } from "../harness/index.js";
import type { TimedContender } from "../harness/suite.js";

const lines = {
  head: "<lines>",
  tail: "\n</lines>\n",
  record: (random: { int(min: number, max: number): number }, index: number) => `
  <line id="${index}" unit="piece">
    <name>Rope, ${random.int(4, 40)} mm</name>
    <count>${random.int(1, 99)}</count>
    <shipped>2024-03-${random.int(10, 31)}</shipped>
    <price currency="EUR">${random.int(1, 999)}.${random.int(10, 99)}</price>
    <shelf>${random.int(1, 9)}</shelf>${"\n    <tag>stock</tag>".repeat(random.int(0, 3))}
  </line>`,
};

/** Both contenders declare the same properties, and differ only in what holds them. */
function contender(name: string, usesShapes: boolean): TimedContender {
  return {
    name,
    async prepare(bytes) {
      const { definePublications, records, t } = await import("@scan/publish");
      const price = {
        currency: { type: t.string, as: "attribute" },
        value: { type: t.decimal, as: "text" },
      } as const;
      const line = {
        id: { type: t.integer, as: "attribute" },
        unit: { type: t.string, as: "attribute" },
        name: t.string,
        count: t.integer,
        shipped: t.plainDate,
        note: t.optional(t.string),
        tags: { type: t.array(t.string), name: "tag" },
      } as const;

      class Price {
        currency = "";
        value = "";
      }
      class Line {
        id = 0;
        unit = "";
        name = "";
        count = 0;
        shipped = "";
        note?: string;
        tags: string[] = [];
        price = new Price();
      }
      definePublications(Price, price);
      definePublications(Line, { ...line, price: t.object(() => Price) });
      const type = usesShapes ? t.shape({ ...line, price: t.shape(price) }) : Line;

      const run = (): object[] => [...records<object>(type, bytes, "/lines/line")];
      return { run, content: () => JSON.stringify(run()) };
    },
  };
}

const suite: Suite = {
  title: "Read order lines as typed records, by a shape and by a class",
  inputs: ({ write }) => [write("generated", generatePieces(lines, 5e5))],
  contenders: [contender("scan shapes", true), contender("scan classes", false)],
  baseline: "scan classes",
  targets: [timesBetter("scan shapes", "scan classes", 1)],
};

export default suite;
