import { expect, test, vi } from "vitest";
import { format, minimalizer, Writer } from "../src/index.js";

test("tells what is in scope", () => {
  const writer = new Writer().startElementNS("u", "a").writeAttribute("xmlns:p", "v");
  expect(["", null, "p", "q"].map((one) => writer.lookupNamespaceURI(one))).toEqual([
    "u",
    "u",
    "v",
    null,
  ]);
  expect(["u", "v"].map((uri) => writer.lookupPrefix(uri))).toEqual([null, "p"]);
  writer.element("b", { "xmlns:p": "w" }, () => expect(writer.lookupPrefix("v")).toBe(null));
  expect(writer.lookupPrefix("v")).toBe("p");
});

test("a prefix that comes and goes is not deleted from a large table each time", () => {
  const prefixes = Array.from({ length: 2000 }, (_, n) => ` xmlns:p${n}="u${n}"`).join("");
  const xml = `<a${prefixes}>${'<b xmlns:q="v"/>'.repeat(2000)}</a>`;
  const deletions = vi.spyOn(Map.prototype, "delete");
  const output = format(xml, { printer: minimalizer });
  const count = deletions.mock.calls.length;
  deletions.mockRestore();
  expect(output).toBe(xml);
  expect(count).toBeLessThan(20);
});
