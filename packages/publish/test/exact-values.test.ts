import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fromJSON, fromXml, t, toJSON, toXml } from "../src/index.js";
import { classWith, thrown } from "./support.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const read = (type, text) => fromXml(t.shape({ v: type }), `<r><v>${text}</v></r>`).v;
const write = (type, v) => toXml({ v }, { type: t.shape({ v: type }), name: "r" });
const cases = (table) =>
  Object.entries(table).flatMap(([kind, texts]) => texts.map((text) => [kind, text]));

test.each(
  cases({
    decimal: ["168.10", "0.00000005", "-0", "+007.", ".5", "12345678901234567890.123456789"],
    plainDate: ["2024-03-01", "2024-02-29+01:00", "-0044-03-15Z"],
    time: ["09:30:00", "24:00:00", "09:30:00.1234567890-05:00"],
    dateTime: ["2024-03-01T09:30:00", "2024-03-01T09:30:00.000000100+00:00"],
    duration: ["P1Y2M3DT4H5M6.70S", "-PT0S", "P36M"],
  }),
)("t.%s keeps %s", (kind, text) => {
  const type = t.shape({ v: t[kind] });
  expect(read(t[kind], ` ${text}\n`)).toBe(text);
  expect(write(t[kind], text)).toBe(`<r><v>${text}</v></r>`);
  expect(fromJSON(type, toJSON({ v: text }, { type }))).toEqual({ v: text });
});

test.each(
  cases({
    decimal: ["", "5e-8", "1,5", "NaN", "1 2"],
    plainDate: ["2023-02-29", "2024-3-1", "2024-03-01T00:00:00"],
    time: ["9:30:00", "09:30", "24:00:01"],
    dateTime: ["2024-03-01", "2024-03-01 09:30:00", "2024-03-01T09:30:00+15:00"],
    duration: ["P", "PT", "P1H", "1D"],
  }),
)("t.%s refuses %j", (kind, text) => {
  const expected = { code: "bad-value", path: "v", value: text };
  expect(thrown(() => read(t[kind], text))).toMatchObject(expected);
  expect(thrown(() => write(t[kind], text))).toMatchObject(expected);
  expect(thrown(() => fromJSON(t.shape({ v: t[kind] }), { v: text }))).toMatchObject(expected);
});

describe("t.rssDate", () => {
  test.each([
    ["Tue, 3 Jun 2025 09:39:21 +0200", "2025-06-03T07:39:21Z"],
    ["03 Jun 2025 09:39 -0330", "2025-06-03T13:09:00Z"],
    ["Tuesday, 3 june 25 9:39:21 EDT", "2025-06-03T13:39:21Z"],
    ["Fri, 31 Dec 99 23:59:59 GMT (UTC)", "1999-12-31T23:59:59Z"],
  ])("reads %s, and writes it as it was", (text, instant) => {
    const date = read(t.rssDate, `\n ${text} `);
    expect(date).toStrictEqual(new Date(instant));
    expect(write(t.rssDate, date)).toBe(`<r><v>${text}</v></r>`);
    date.setTime(0);
    expect(write(t.rssDate, date)).toBe("<r><v>Thu, 01 Jan 1970 00:00:00 GMT</v></r>");
  });

  test.each([
    "",
    "2025-06-03",
    "31 Jun 2025 09:39:21 GMT",
    "3 Jux 2025 09:39:21 GMT",
    "3 Jun 2025 24:39:21 GMT",
    "3 Jun 2025 09:39:21",
    "3 Jun 2025 09:39:21 IST",
  ])("refuses %j", (text) => {
    expect(thrown(() => read(t.rssDate, text)).code).toBe("bad-value");
  });

  test("agrees with the engine, in any zone", () => {
    const date = fc.date({
      min: new Date("1000-01-01"),
      max: new Date("9999-12-31"),
      noInvalidDate: true,
    });
    const property = fc.property(date, fc.stringMatching(/^[+-][01]\d[0-5]\d$/), (day, zone) => {
      const text = day.toUTCString().replace("GMT", zone);
      expect(read(t.rssDate, text)).toEqual(new Date(text));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe("no value is silently wrong", () => {
  const asElement = (type, text) => fromXml(classWith({ v: type }), `<r><v>${text}</v></r>`).v;
  const asText = (type, text) =>
    fromXml(classWith({ v: { type, as: "text" } }), `<r>${text}</r>`).v;

  test.each([
    ["number", "1<b>0</b>2"],
    ["integer", "1<b/>2"],
    ["bigint", "1<b/><!-- c --><b/>2"],
    ["decimal", "1.<b>0</b>2"],
    ["boolean", "tr<b/>ue"],
    ["date", "2024-<b>1</b>01-01"],
    ["bytes", "AAAA<b>AAAA</b>AAAA"],
  ])("t.%s refuses to splice %s", (kind, text) => {
    for (const door of [asElement, asText, read]) {
      expect(thrown(() => door(t[kind], text))).toMatchObject({ code: "bad-value", path: "v" });
    }
  });

  test("nor is a value cut short by markup", () => {
    expect(thrown(() => asElement(t.integer, "<b>1</b>2")).code).toBe("bad-value");
    expect(thrown(() => read(t.integer, "10<sup>3</sup>")).code).toBe("bad-value");
    expect(read(t.integer, "<br/> 12 <br/> ")).toBe(12);
    expect(asText(t.array(t.integer), "1 <b/>2<b/> 3")).toEqual([1, 2, 3]);
    expect(thrown(() => asText(t.array(t.integer), "1 2<b/>3")).code).toBe("bad-value");
  });

  test.each([
    "9007199254740993.0",
    "9007199254740993.",
    "9007199254740992.5",
    "-9007199254740993.00",
    "9.007199254740993e15",
    "90071992547409930E-1",
    "1e-999",
  ])("t.number refuses to round %s", (text) => {
    expect(thrown(() => read(t.number, text)).code).toBe("bad-value");
  });

  test("t.number takes each spelling that programs give to a double", () => {
    const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      const texts = [
        String(value),
        value.toExponential(),
        value.toExponential(16),
        value.toExponential(30),
      ];
      for (const text of texts) expect(read(t.number, text)).toBe(Number(text));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
    expect([read(t.number, "9007199254740992.0"), read(t.number, "0.0e-999")]).toEqual([
      2 ** 53,
      0,
    ]);
  });

  test("nil on a list that may be absent is an absent list", () => {
    const list = (definition, content) =>
      fromXml(classWith({ v: definition }), `<r ${XSI}>${content}</r>`).v;
    const NIL = '<v xsi:nil="true"/>';
    const optional = t.optional(t.array(t.string));
    expect(list(optional, NIL)).toBeUndefined();
    expect(list(t.nullable(t.array(t.string)), NIL)).toBeNull();
    expect(list({ type: optional, wrapper: "v", name: "item" }, NIL)).toBeUndefined();
    expect(list({ type: optional, wrapper: "all" }, `<all>${NIL}</all>`)).toBeUndefined();
    expect(list({ type: t.array(t.string), wrapper: "v", name: "item" }, NIL)).toEqual([]);
    expect(list(t.optional(t.array(t.nullable(t.string))), NIL)).toEqual([null]);
    expect(thrown(() => list(optional, `<v/>${NIL}`)).code).toBe("missing-value");
    expect(thrown(() => list(optional, `${NIL}<v/>`)).code).toBe("repeated-value");
  });
});
