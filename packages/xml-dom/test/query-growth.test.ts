// At these sizes, a query that takes quadratic time would run for minutes.
import { describe, expect, test } from "vitest";
import { parseDocument, xpath } from "../src/index.js";

const N = 40_000;
const WIDE = `<r><h/>${Array.from({ length: N }, (_, n) => `<a k="${n}"><b/></a>`).join("")}</r>`;
const DEEP = `<r>${"<a><b/>".repeat(N)}${"</a>".repeat(N)}</r>`;

function parse(xml, isChanged) {
  const document = parseDocument(xml, { limits: { depth: Infinity } });
  return isChanged ? document.cloneNode(true) : document;
}

describe.each([false, true])("on a copied tree: %s", { timeout: 60_000 }, (isChanged) => {
  const wide = parse(WIDE, isChanged);
  const deep = parse(DEEP, isChanged);

  test.each([
    ["//a/following-sibling::a", N - 1],
    ["//a/preceding-sibling::h[1]", 1],
    ["//a/following-sibling::a[last()]", 1],
    ["//a/following-sibling::a[position() > 1]", N - 2],
    ["//a[not(following-sibling::h)]", N],
    ["//a[preceding-sibling::a/@k = 'none']", 0],
    ["//a[count(preceding-sibling::a) = 7]", 1],
    ["//a[not(@k = preceding-sibling::a/@k)]", N],
    ["//b[following::b = string()]", N - 1],
    ["//b/following::b", N - 1],
    ["//b/preceding::h[1] | //b[following::h]", 1],
    ["//a[../none or count(../a) = 1]", 0],
    ["//a[@k = //a/@k]", N],
    ["//b | //a | //@k", 3 * N],
    ["//a[last()] | (//b)[last()]", 2],
  ])("%s among many siblings", (path, count) => {
    expect(xpath(wide, `count(${path})`)).toBe(count);
  });

  test.each([
    ["//a//b", N],
    ["//a//b[1]", N],
    ["//a/descendant::b[last()]", 1],
    ["//a[.//none]", 0],
    ["//a[count(.//b) = 3]", 1],
    ["//b/ancestor::a", N],
    ["//b[ancestor::r]", N],
    ["//b[/r][not(lang('en'))]", N],
    ["//b/namespace::*", N],
  ])("%s at a great depth", (path, count) => {
    expect(xpath(deep, `count(${path})`)).toBe(count);
  });

  test("selectors", () => {
    expect(wide.querySelectorAll("h ~ a:nth-last-of-type(2n):not(:has(~ h))")).toHaveLength(N / 2);
    expect(deep.querySelectorAll("none a a a b, a:has(a none)")).toHaveLength(0);
    expect(deep.querySelectorAll("r a:has(b)")).toHaveLength(N);
  });
});
