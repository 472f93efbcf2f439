// The fixtures stand for data that users have stored. Never change one: add another.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fromJSON, fromXml, t, toJSON, toXml } from "../src/index.js";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");

const Card = t.shape({ last4: t.string }, { namespace: "urn:example:pay", prefix: "pay" });
const Order = t.shape(
  {
    currency: { type: t.string, as: "attribute", default: "EUR" },
    amount: t.decimal,
    day: { type: t.plainDate, wrapper: "when/local" },
    time: { type: t.time, wrapper: "when/local" },
    moment: { type: t.dateTime, wrapper: "when" },
    term: t.duration,
    published: t.rssDate,
    limit: { type: t.decimal, nil: true },
    paid: t.array(t.oneOf({ Card, Cash: t.decimal }, { by: "xsi:type" })),
    sent: t.oneOf({ post: t.shape({ zip: t.string }), fetched: t.boolean }),
    note: t.xml,
    title: t.mixed({ sub: t.integer }),
    byName: t.map(t.integer),
    byKey: t.map(t.string, { key: "key" }),
  },
  { name: "order", namespace: "urn:example" },
);

const order = {
  currency: "EUR",
  amount: "168.10",
  day: "2024-03-01",
  time: "09:30:00",
  moment: "2024-03-01T09:30:00.000000001+01:00",
  term: "P30D",
  published: new Date("2025-06-03T07:39:21Z"),
  limit: null,
  paid: [
    { $type: "Card", last4: "0001" },
    { $type: "Cash", value: "0.10" },
  ],
  sent: { $type: "fetched", value: true },
  note: 'a &lt; <b xmlns="urn:example:text">b</b>',
  title: ["CO", { $type: "sub", value: 2 }, " ", { $type: "#xml", value: "<i>rose</i>" }],
  byName: { a: 1, "b.c": 2 },
  byKey: { $ref: "no pointer", "a b": "" },
};

test("shapes open whole from XML and JSON", () => {
  expect(fromXml(Order, fixture("shapes.xml"))).toStrictEqual(order);
  expect(fromJSON(Order, JSON.parse(fixture("shapes.json")), { strict: true })).toStrictEqual(
    order,
  );
});

test("shapes are written as the fixtures have them", () => {
  expect(toXml(order, { type: Order, indent: 2 })).toBe(fixture("shapes.xml"));
  expect(toJSON(order, { type: Order })).toStrictEqual(JSON.parse(fixture("shapes.json")));
});

const Partial = t.shape({
  id: { type: t.string, as: "attribute" },
  on: { type: t.boolean, wrapper: "flags" },
  gone: t.optional(t.string),
  rest: t.rest,
});

test("what t.rest has kept is stored in JSON, and gives the document back", () => {
  const stored = JSON.parse(fixture("rest.json"));
  expect(toXml(fromJSON(Partial, stored), { type: Partial })).toBe(fixture("rest.xml"));
  expect(toJSON(fromXml(Partial, fixture("rest.xml")), { type: Partial })).toStrictEqual(stored);
});
