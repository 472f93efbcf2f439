// The fixtures stand for data that users have stored. Never change one: add another.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fromJSON, fromXml, setGet, t, toJSON, toXml } from "../src/index.js";
import { make } from "./support.js";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");

class Shape {
  @setGet(t.optional(t.reference(() => Shape)), { as: "attribute" }) above;
  @setGet(t.optional(t.reference(() => Drawing))) drawing;
}

class Circle extends Shape {
  @setGet(t.number, { as: "attribute" }) radius = 1;
}

class Caption {
  @setGet(t.string, { as: "attribute", name: "xml:lang" }) language = "en";
  @setGet(t.optional(t.string), { as: "text" }) text;
}

const colour = t.custom({
  parse: (text) => Number.parseInt(text.slice(1), 16),
  print: (rgb) => `#${rgb.toString(16)}`,
});

class Drawing {
  @setGet(t.array(t.integer), { as: "attribute" }) size = [];
  @setGet(t.array(t.string), { name: "string" }) strings = [];
  @setGet(t.array(t.number), { name: "number", wrapper: "numbers" }) numbers = [];
  @setGet(t.bigint) big = 0n;
  @setGet(t.boolean) flag = false;
  @setGet(t.array(t.date), { name: "date" }) dates = [];
  @setGet(t.bytes) bytes = new Uint8Array();
  @setGet(t.array(t.enum(["auto", 2])), { name: "zoom" }) zooms = [];
  @setGet(colour, { name: "ink:colour", namespace: "urn:example:ink" }) colour = 0;
  @setGet(t.optional(t.string)) absent = "initial";
  @setGet(t.nullable(t.string)) nothing = "initial";
  @setGet(t.optional(t.array(t.string))) emptyList;
  @setGet(t.optional(t.array(t.string)), { wrapper: "emptyWrapper" }) emptyWrapped;
  @setGet(t.array(t.array(t.optional(t.integer))), { name: "row" }) rows = [];
  @setGet(t.string, { name: "dollar" }) $id = "";
  @setGet(t.array(t.object(() => Caption)), { name: "caption" }) captions = [];
  @setGet(t.array(t.oneOf({ shape: () => Shape, circle: () => Circle }))) shapes = [];
}

function sample() {
  const circle = make(Circle, { radius: 2.5 });
  const drawing = make(Drawing, {
    size: [640, -480],
    strings: ["", " a\r\n<&> ", "C:\\u0041", "\0\\\ud800😀\uffff"],
    numbers: [0.1, -0, 1e21, NaN, Infinity, -Infinity],
    big: -(2n ** 70n),
    flag: true,
    dates: [
      new Date("2024-02-29T12:00:00.5Z"),
      new Date(8.64e15),
      new Date("-000044-03-15T00:00Z"),
    ],
    bytes: new Uint8Array([0, 1, 255, 128]),
    zooms: ["auto", 2],
    colour: 0xff8800,
    absent: undefined,
    nothing: null,
    emptyList: [],
    emptyWrapped: [],
    rows: [[1, undefined], []],
    $id: "mine",
    captions: [{}, { text: "" }, { language: "a\\b\t", text: "\x1b[0m" }].map((one) =>
      make(Caption, one),
    ),
    shapes: [make(Shape, { above: circle }), circle, circle],
  });
  circle.drawing = drawing;
  return drawing;
}

test.each([
  ["XML", () => fromXml(Drawing, fixture("format-1.xml"), { strict: true })],
  ["JSON", () => fromJSON(Drawing, JSON.parse(fixture("format-1.json")), { strict: true })],
])("format 1 opens whole from %s", (_, open) => {
  const drawing = open();
  expect(drawing).toStrictEqual(sample());
  const [shape, circle, again] = drawing.shapes;
  expect(again).toBe(circle);
  expect(shape.above).toBe(circle);
  expect(circle.drawing).toBe(drawing);
});

test("format 1 is what is written", () => {
  expect(toXml(sample(), { name: "drawing", indent: "  ", declaration: true })).toBe(
    fixture("format-1.xml"),
  );
  expect(toJSON(sample())).toStrictEqual(JSON.parse(fixture("format-1.json")));
});
