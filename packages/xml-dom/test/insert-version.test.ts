import { expect, test } from "vitest";
import { insertXml, parseDocument } from "../src/index.js";

const rootOf = (version) => parseDocument(`<?xml version="${version}"?><log/>`).documentElement;

test("inserted markup is read by the document's version", () => {
  const [line] = insertXml(rootOf("1.1"), "<line>&#x1b;[1m</line>");
  expect(line.textContent).toBe("\x1b[1m");
  expect(() => insertXml(rootOf("1.0"), "<line>&#x1b;[1m</line>")).toThrow("does not allow");
});

test.each(["1.0", "1.1"])("in XML %s, a fault is placed in the inserted markup", (version) => {
  expect(() => insertXml(rootOf(version), "<a>&</a>")).toThrow("(line 1, column 4)");
  expect(() => insertXml(rootOf(version), "<a>\n &</a>")).toThrow("(line 2, column 2)");
});
