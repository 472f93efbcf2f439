import fontoxpath from "fontoxpath";
import { parseXmlDocument } from "slimdom";
import { describe, expect, test } from "vitest";
import { ExclusiveCanonicalization, ExclusiveCanonicalizationWithComments } from "xml-crypto";
import xpath from "xpath";
import { parseDocument } from "../src/index.js";
import { canonicalOf } from "./support/helpers.js";

const SHELF = `<?sort by-year?><shelf xmlns="urn:shelf" xmlns:m="urn:meta" xmlns:unused="urn:unused">
<book xml:id="b1" m:year="1851" xml:lang="en"><title>Moby-<![CDATA[Dick]]></title><!--worn--></book>
<book xml:id="b2" m:year="1808" xml:lang="de"><title>Faust</title><m:note b="&lt;" a="2"/></book>
</shelf>`;
const PREFIXES = { s: "urn:shelf", m: "urn:meta" };

describe("xpath", () => {
  const select = xpath.useNamespaces(PREFIXES);

  test.each([
    ["count(//s:book)", 2],
    ["string(//s:book[@m:year < 1850]/s:title)", "Faust"],
    ["string(id('b1')/s:title)", "Moby-Dick"],
    ["sum(//@m:year)", 3659],
    ["string(//s:title[lang('de')])", "Faust"],
    ["name(//m:note/preceding::*[1])", "title"],
    ["string(//comment())", "worn"],
    ["string(/processing-instruction('sort'))", "by-year"],
    ["string(//m:note/namespace::m)", "urn:meta"],
    ["name(//@a/..)", "m:note"],
  ])("%s", (expression, expected) => {
    expect(select(expression, parseDocument(SHELF))).toBe(expected);
  });

  test("sorts a union into document order", () => {
    const nodes = select("//m:note/@* | //s:title | //@m:year", parseDocument(SHELF));
    expect(nodes.map((node) => node.nodeName).join(" ")).toBe("m:year title m:year title b a");
  });
});

describe("fontoxpath", () => {
  const options = { namespaceResolver: (prefix) => PREFIXES[prefix] ?? null };

  test.each([
    ["//s:book[@m:year < 1850]/s:title", ["Faust"]],
    ["reverse(//s:title) ! upper-case(.)", ["FAUST", "MOBY-DICK"]],
    [
      "(//m:note | //s:title | //@m:year) ! name()",
      ["m:year", "title", "m:year", "title", "m:note"],
    ],
    ["//m:note/preceding::comment()", ["worn"]],
  ])("%s", (expression, expected) => {
    const document = parseDocument(SHELF);
    expect(fontoxpath.evaluateXPathToStrings(expression, document, null, null, options)).toEqual(
      expected,
    );
  });

  test("updates our tree as it does slimdom's", () => {
    const script = `insert node <new a="1">x</new> before //s:book[2],
      delete node //comment(), rename node //m:note as QName("urn:meta", "m:remark"),
      replace value of node (//@m:year)[1] with "1852", replace node (//s:title)[2] with "gone"`;
    const [ours, theirs] = [parseDocument(SHELF), parseXmlDocument(SHELF)].map((document) => {
      const result = fontoxpath.evaluateUpdatingExpressionSync(
        script,
        document,
        null,
        null,
        options,
      );
      fontoxpath.executePendingUpdateList(result.pendingUpdateList);
      return canonicalOf(document);
    });
    expect(ours).toBe(theirs);
    expect(ours).toContain('<new a="1">x</new>');
  });
});

describe("xml-crypto's exclusive canonicalisation", () => {
  const books = () => parseDocument(SHELF).documentElement.children;

  test("writes only the namespaces in use, and sorts attributes", () => {
    expect(new ExclusiveCanonicalization().process(books()[1], {})).toBe(
      '<book xmlns="urn:shelf" xmlns:m="urn:meta" xml:id="b2" xml:lang="de" m:year="1808">' +
        '<title>Faust</title><m:note a="2" b="&lt;"></m:note></book>',
    );
  });

  test("keeps comments on request", () => {
    expect(new ExclusiveCanonicalizationWithComments().process(books()[0], {})).toBe(
      '<book xmlns="urn:shelf" xmlns:m="urn:meta" xml:id="b1" xml:lang="en" m:year="1851">' +
        "<title>Moby-Dick</title><!--worn--></book>",
    );
  });
});
