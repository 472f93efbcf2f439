import fc from "fast-check";
import { expect, test } from "vitest";
import { fromJSON, fromXml, t, toXml } from "../src/index.js";
import { classWith, make, thrown } from "./support.js";

const read = (type, text) => fromXml(classWith({ v: type }), `<r><v>${text}</v></r>`).v;
const spell = (type, v) => toXml(make(classWith({ v: type }), { v })).match(/<v>(.*)<\/v>/)[1];
const types = { ...t, enum: t.enum(["on", "off", 0]) };
const RUNS = { seed: 1, numRuns: 500 };

test.each([
  ["string", "007", "007"],
  ["string", "0E68", "0E68"],
  ["string", " true\n", " true\n"],
  ["string", "", ""],
  ["number", " -1.50E2\n", -150],
  ["number", "+.5", 0.5],
  ["number", "5.", 5],
  ["number", "-0", -0],
  ["number", "INF", Infinity],
  ["number", "+INF", Infinity],
  ["number", "-INF", -Infinity],
  ["number", "NaN", Number.NaN],
  ["number", "9007199254740992", 2 ** 53],
  ["number", "123456789012345680000", 1.2345678901234568e20],
  ["integer", "+007", 7],
  ["integer", "-0", 0],
  ["integer", "-9007199254740991", -(2 ** 53 - 1)],
  ["integer", "00000000000000000000001", 1],
  ["bigint", " +9007199254740993 ", 9007199254740993n],
  ["boolean", "1", true],
  ["boolean", " false ", false],
  ["date", "2024-02-29", new Date("2024-02-29T00:00:00Z")],
  ["date", "2024-02-29-05:00", new Date("2024-02-29T05:00:00Z")],
  ["date", "2024-01-02T03:04:05", new Date("2024-01-02T03:04:05Z")],
  ["date", "2024-01-02T03:04:05.6+14:00", new Date("2024-01-01T13:04:05.600Z")],
  ["date", "2024-01-02T03:04:05.678999Z", new Date("2024-01-02T03:04:05.678Z")],
  ["date", "1999-12-31T24:00:00Z", new Date("2000-01-01T00:00:00Z")],
  ["date", "0033-01-01Z", new Date("0033-01-01T00:00:00Z")],
  ["date", "-0001-03-01", new Date("-000001-03-01T00:00:00Z")],
  ["bytes", " AAH/\n gA== ", new Uint8Array([0, 1, 255, 128])],
  ["bytes", "", new Uint8Array()],
  ["enum", " on ", "on"],
  ["enum", "0", 0],
])("%s reads %j", (kind, text, value) => {
  expect(read(types[kind], text)).toStrictEqual(value);
});

test.each(
  Object.entries({
    number: [
      "",
      " ",
      ".",
      "-",
      "1e",
      "0x10",
      "Infinity",
      "inf",
      "1,5",
      "1 2",
      "1.2.3",
      "\u00a01",
      "1e999",
      "9007199254740993",
    ],
    integer: ["", "+", "1.0", "1e3", "12px", "9007199254740992", "-9007199254740993", "NaN", "٣"],
    bigint: ["", "0x1", "1.5", "1n"],
    boolean: ["", "TRUE", "yes", "2"],
    date: [
      ...[
        "",
        "2024",
        "2023-02-29",
        "1900-02-29",
        "2024-04-31",
        "2024-13-01",
        "2024-00-10",
        "02024-01-01",
      ],
      ...[
        "2024-01-01T24:00:01",
        "2024-01-01T10:60:00",
        "2024-01-01T10:00:60",
        "2024-01-01 10:00:00",
      ],
      ...[
        "2024-01-01T10:00:00+14:01",
        "2024-01-01T10:00Z",
        "2023-02-29T10:00:00Z",
        "2024-01-01T25:00:00Z",
        "999999-01-01",
        "1 Jan 2024",
      ],
    ],
    bytes: ["A", "AAA", "A===", "AA=A", "AA-_"],
    enum: ["", "ON", "constructor", "__proto__"],
  }).flatMap(([kind, texts]) => texts.map((text) => [kind, text])),
)("%s refuses %j", (kind, text) => {
  const expected = { code: "bad-value", path: "v", value: text };
  expect(thrown(() => read(types[kind], text))).toMatchObject(expected);
  expect(thrown(() => read(t.optional(types[kind]), text))).toMatchObject(expected);
});

test.each([
  ["string", 7],
  ["string", null],
  ["number", "7"],
  ["integer", 1.5],
  ["integer", 2 ** 53],
  ["bigint", 2 ** 53],
  ["boolean", "true"],
  ["date", 0],
  ["date", "yesterday"],
  ["bytes", [1]],
  ["enum", "0"],
])("%s refuses the JSON value %j", (kind, value) => {
  const error = thrown(() => fromJSON(classWith({ v: types[kind] }), { v: value }));
  expect(error).toMatchObject({ code: "bad-value", path: "v", value });
});

test("dates agree with the engine's, in any zone", () => {
  const zone = fc.stringMatching(/^(Z|[+-](0\d|1[0-3]):[0-5]\d)$/);
  const date = fc.date({
    min: new Date("0000-01-01"),
    max: new Date("9999-12-31"),
    noInvalidDate: true,
  });
  fc.assert(
    fc.property(date, zone, (day, suffix) => {
      for (const replaced of ["Z", /\.\d+Z/]) {
        const text = day.toISOString().replace(replaced, suffix);
        expect(read(t.date, text)).toEqual(new Date(text));
      }
    }),
    RUNS,
  );
});

test("decimals agree with the engine's", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[+-]?\d{1,12}\.\d{0,12}$/), (text) => {
      expect(read(t.number, text)).toBe(Number(text));
    }),
    RUNS,
  );
});

test("long years and long byte arrays are written as XML Schema spells them", () => {
  expect(spell(t.date, new Date("+012345-01-01T00:00:00Z"))).toBe("12345-01-01T00:00:00.000Z");
  expect(spell(t.date, new Date("-000044-03-15T00:00:00Z"))).toBe("-0044-03-15T00:00:00.000Z");
  const bytes = Uint8Array.from({ length: 300_001 }, (_, index) => index * 7);
  const text = Buffer.from(bytes).toString("base64");
  expect(spell(t.bytes, bytes)).toBe(text);
  expect(Buffer.from(read(t.bytes, text)).equals(bytes)).toBe(true);
});

test("a custom type refuses by throwing or by giving nothing", () => {
  const url = { name: "a URL", parse: (text) => new URL(text), print: String };
  expect(read(url, "https://example.org").href).toBe("https://example.org/");
  const error = thrown(() => read(url, "nope"));
  expect(error).toMatchObject({ code: "bad-value", value: "nope", cause: expect.any(TypeError) });
  expect(error.message).toContain('v: expected a URL, found "nope"');
  expect(thrown(() => read({ parse() {}, print: String }, "x")).code).toBe("bad-value");
  expect(thrown(() => spell({ parse: Number, print: Number }, 1)).path).toBe("v");
});
