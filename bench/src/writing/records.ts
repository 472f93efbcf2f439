import { Random } from "@scan/testkit/random";

/** One element with attributes, and children that hold text. */
export interface Row {
  readonly name: string;
  readonly attributes: readonly Field[];
  readonly children: readonly Field[];
}

type Field = readonly [name: string, value: string];

const WORDS = "the quick order of blue paper lamps arrived late at our northern warehouse".split(
  " ",
);
const FOREIGN_WORDS = "größe café город склад 倉庫 注文 año 🙂".split(" ");

function words(random: Random, min: number, max: number, from: string[] = WORDS): string {
  return random.list(min, max, () => random.pick(from)).join(" ");
}

/** The kinds of record that programs export. */
export const ROW_SHAPES: Record<string, (random: Random, id: number) => Row> = {
  products: (random, id) => ({
    name: "product",
    attributes: [
      ["id", `p${id}`],
      ["stock", String(random.int(0, 900))],
    ],
    children: [
      ["title", words(random, 2, 6)],
      ["maker", random.chance(0.2) ? "Smith & Sons" : words(random, 1, 2)],
      ["price", (random.int(100, 99_999) / 100).toFixed(2)],
      ["updated", new Date(1.7e12 + id * 61_000).toISOString()],
      ["description", words(random, 5, 25)],
    ],
  }),
  points: (random, id) => ({
    name: "point",
    attributes: [
      ["id", String(1_000_000 + id)],
      ["lat", (random.next() * 90).toFixed(7)],
      ["lon", (random.next() * 180).toFixed(7)],
      ["version", String(random.int(1, 9))],
      ["label", words(random, 1, 3)],
    ],
    children: [],
  }),
  articles: (random, id) => ({
    name: "article",
    attributes: [["href", `https://example.org/read?id=${id}&from=feed`]],
    children: [
      ["title", words(random, 3, 8, [...WORDS, ...FOREIGN_WORDS])],
      ["body", random.list(1, 5, () => `<p>${words(random, 10, 50)}</p>`).join("\n")],
    ],
  }),
};

/** `count` records of one shape, the same on every run. */
export function makeRows(shape: string, count: number): Row[] {
  const random = new Random(1);
  return Array.from({ length: count }, (_, id) => ROW_SHAPES[shape](random, id));
}
