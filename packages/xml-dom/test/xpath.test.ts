import { describe, expect, test } from "vitest";
import {
  compileXPath,
  parseDocument,
  ScanError,
  XPathError,
  XPathResult,
  xpath,
  xpathBoolean,
  xpathNode,
  xpathNodes,
  xpathNumber,
  xpathString,
} from "../src/index.js";
import { namesOf, thrownBy } from "./support/helpers.js";

const FEED = `<feed xmlns="urn:feed" xmlns:m="urn:media"><entry id="1" m:id="m1"><title>One</title>
<m:title>Clip</m:title></entry><entry id="2"><title>Two</title><g:point xmlns:g="urn:geo">5</g:point></entry></feed>`;

const feed = () => parseDocument(FEED);
const texts = (node, expression, options?) =>
  xpathNodes(node, expression, options).map((one) => xpathString(one, "."));

function errorOf(expression, options?) {
  try {
    xpath(feed(), expression, options);
  } catch (error) {
    return error;
  }
  throw new Error(`${expression} did not throw`);
}

describe("names", () => {
  test("without a prefix are in no namespace, unless one is given", () => {
    expect(texts(feed(), "//title")).toEqual([]);
    const prefixes = { "": "urn:feed" };
    expect(texts(feed(), "//entry[@id]/title", { prefixes })).toEqual(["One", "Two"]);
  });

  test("take prefixes from the options first, and then from the document", () => {
    expect(texts(feed(), "//m:title | //g:point")).toEqual(["Clip", "5"]);
    expect(texts(feed(), "//m:title", { prefixes: { m: "urn:feed" } })).toEqual(["One", "Two"]);
    expect(texts(xpathNode(feed(), "/*/*[1]"), "//g:*")).toEqual(["5"]);
  });

  test("take the prefix that is nearest to the context", () => {
    const document = parseDocument(
      '<r><a xmlns:p="urn:1"><p:x>1</p:x></a><b><p:x xmlns:p="urn:2">2</p:x></b></r>',
    );
    const query = compileXPath("//p:x");
    const contexts = xpathNodes(document, "/ | //a | //b");
    expect(contexts.map((node) => query.string(node))).toEqual(["1", "1", "2"]);
  });

  test("find a prefix that only a made name has", () => {
    const document = parseDocument("<r><a/></r>");
    xpathNode(document, "//a").append(document.createElementNS("urn:q", "q:made"));
    expect(namesOf(xpathNodes(document, "//q:*"))).toEqual(["q:made"]);
  });

  test("as written go by spelling", () => {
    const options = { asWritten: true };
    expect(texts(feed(), "/feed/entry/title", options)).toEqual(["One", "Two"]);
    expect(texts(feed(), "//m:* | //@m:id | //other:title", options)).toEqual(["m1", "Clip"]);
    expect(texts(feed(), "//@xmlns | //@xmlns:m", options)).toEqual([]);
    expect(texts(feed(), "//x:title", { ...options, prefixes: { x: "urn:media" } })).toEqual([
      "Clip",
    ]);
    const plain = parseDocument("<a:b><a:c>1</a:c></a:b>", { namespaces: false });
    expect(texts(plain, "/a:b/a:*", options)).toEqual(["1"]);
  });
});

describe("the data model", () => {
  test("joins touching text, and has no empty text or doctype", () => {
    const document = parseDocument("<!DOCTYPE r><r>a<![CDATA[b]]>c<e/><![CDATA[]]><e/></r>");
    expect(texts(document, "//text()")).toEqual(["abc"]);
    expect(xpath(document, "count(/node())")).toBe(1);
    expect(xpath(document.documentElement.childNodes[1], "string()")).toBe("abc");
  });

  test("puts an element's children on the following axis of its attribute", () => {
    const document = parseDocument("<r><z/><a x='1'><b/></a><c/></r>");
    expect(namesOf(xpathNodes(document, "//@x/following::*"))).toEqual(["b", "c"]);
    expect(namesOf(xpathNodes(document, "//@x/preceding::*"))).toEqual(["z"]);
  });

  test("has a namespace node for each prefix in scope", () => {
    const document = parseDocument('<r xmlns="urn:d" xmlns:p="urn:p"><a xmlns="" x="1"/></r>');
    const nodes = xpathNodes(document, "//a/@* | //a/namespace::* | //a/namespace::p | //a");
    expect(nodes.map((node) => xpathString(node, "name()"))).toEqual(["a", "p", "xml", "x"]);
    expect(nodes[1]).toMatchObject({ nodeType: 13, prefix: "p", nodeValue: "urn:p" });
    expect(xpathNode(nodes[1], "..")).toBe(nodes[0]);
    expect(xpath(document, "string(/*/namespace::*[name() = ''])")).toBe("urn:d");
  });

  test("takes the top of a detached tree as its root", () => {
    const top = parseDocument("<r><a><b xml:id='k' id='p'/></a></r>").documentElement.firstChild;
    top.remove();
    expect(namesOf(xpathNodes(top.firstChild, "/ | id('k') | id('p')"))).toEqual(["a", "b"]);
  });

  test("leaves a plain id out of id()", () => {
    expect(xpath(parseDocument("<r id='a'/>"), "id('a')")).toEqual([]);
  });
});

test.each([
  ["string(1 div 3)", "0.3333333333333333"],
  ["string(-0)", "0"],
  ["string(-1 div 0)", "-Infinity"],
  ["string(1000000 * 1000000 * 1000000 * 1250)", "1250000000000000000000"],
  ["string(-1.5 div 100000000)", "-0.000000015"],
  ["number('1e3')", Number.NaN],
  ["number('+1')", Number.NaN],
  ["number('')", Number.NaN],
  ["number(' -.5\n')", -0.5],
  ["round(-0.5)", -0],
  ["round(2.5)", 3],
  ["-5 mod 2", -1],
  ["string-length('a😀')", 2],
  ["substring('😀a😀', 2, 2)", "a😀"],
  ["substring('12345', -42, 1 div 0)", "12345"],
  ["substring('12345', -1 div 0, 1 div 0)", ""],
  ["translate('a😀b', '😀ab', 'x😀')", "😀x"],
  ["normalize-space(' a \u00a0 ')", "a \u00a0"],
  ["count(div/div) * 2 div 1 + count(*) * count(or | and)", 0],
])("%s is %s", (expression, expected) => {
  expect(xpath(feed(), expression)).toBe(expected);
});

describe("variables and functions", () => {
  test("keep outside text a value", () => {
    const query = compileXPath("//*[@id = $id]", { variables: { id: "1" } });
    expect(query.nodes(feed())).toHaveLength(1);
    expect(query.nodes(feed(), { id: "' or '1'='1" })).toEqual([]);
    expect(query.string(feed(), { id: 2 })).toBe("Two5");
  });

  test("take a number as a position, and nodes in any order and of any tree", () => {
    const [one, other] = [feed(), parseDocument("<r><a>x</a></r>")];
    expect(texts(one, "/*/*[$n]/@id", { variables: { n: 2 } })).toEqual(["2"]);
    const ids = xpathNodes(one, "//@id");
    expect(texts(one, "$ids", { variables: { ids: [ids[1], ids[0], ids[1]] } })).toEqual([
      "1",
      "2",
    ]);
    const variables = { roots: [one.documentElement, other.documentElement] };
    expect(namesOf(xpathNodes(one, "$roots[/r]", { variables }))).toEqual(["r"]);
  });

  test("call the user's functions", () => {
    const functions = {
      "my:upper": (text) => text.toUpperCase(),
      second: () => 2,
      reversed: (nodes) => nodes.reverse(),
    };
    expect(xpath(feed(), "my:upper(string(/*/*[second()]))", { functions })).toBe("TWO5");
    expect(texts(feed(), "reversed(//@id)[1]", { functions })).toEqual(["1"]);
  });

  test("refuse what XPath has no type for", () => {
    expect(errorOf("$a", { variables: { a: {} } })).toBeInstanceOf(TypeError);
    expect(errorOf("f()", { functions: { f() {} } }).message).toMatch(/^The result of f\(\) must/);
    expect(errorOf("1", { functions: { count: () => 1 } })).toBeInstanceOf(TypeError);
  });
});

test("returns the type that is asked for", () => {
  expect(xpathNode(feed(), "//@id").value).toBe("1");
  expect(xpathNode(feed(), "//none")).toBeNull();
  expect(xpathString(feed(), "count(//@id)")).toBe("2");
  expect(xpathNumber(feed(), "//g:point")).toBe(5);
  expect(xpathBoolean(feed(), "//none")).toBe(false);
  expect(() => xpathNodes(feed(), "1 + 1")).toThrow("Expected nodes, but this is a number");
});

describe("errors", () => {
  test.each([
    ["", "invalid-xpath", 1],
    ["//a[", "invalid-xpath", 5],
    ["a/", "invalid-xpath", 3],
    ["a b", "invalid-xpath", 3],
    ["1e3", "invalid-xpath", 2],
    ["a['b]", "invalid-xpath", 3],
    ["😀/up::a", "invalid-xpath", 3],
    ["a/string()", "invalid-xpath", 3],
    ["a # b", "invalid-xpath", 3],
    ["//none/no:a", "unknown-prefix", 8],
    ["//none[$constructor]", "unknown-variable", 8],
    ["1 + toString()", "unknown-function", 5],
    ["concat('a')", "wrong-argument-count", 1],
    ["count('a')", "not-a-node-set", 7],
    ["a | 1", "not-a-node-set", 5],
  ])("%j gets %s at column %i", (expression, code, column) => {
    expect(errorOf(expression)).toMatchObject({ name: "XPathError", code, position: { column } });
  });

  test("show a caret", () => {
    const error = errorOf("//a[@b = ]");
    expect(error).toBeInstanceOf(ScanError);
    expect(error.reason).toBe('Expected an expression, but found "]"');
    expect(error.excerpt).toBe("//a[@b = ]\n         ^");
  });

  test.each(["(", "-", "a[", "not(", "1+"])("stop %j from overflowing the stack", (part) => {
    expect(errorOf(part.repeat(50_000)).message).toContain("limits.depth (256)");
  });

  test("leave long flat expressions and the deepest allowed alone", () => {
    expect(xpath(feed(), `${"0 or ".repeat(5000)}/*${"/self::*[1]".repeat(5000)}`)).toBe(true);
    expect(xpath(feed(), `boolean(${"//*[1][".repeat(254)}1${"]".repeat(254)})`)).toBe(true);
    expect(errorOf("1 + 1", { limits: { length: 3 } }).code).toBe("limit-exceeded");
  });
});

describe("document.evaluate", () => {
  const resolver = (prefix) => (prefix === "f" ? "urn:feed" : null);

  test("returns each type of result", () => {
    const document = feed();
    const evaluate = (expression, type?) => document.evaluate(expression, document, resolver, type);
    expect(evaluate("1 + 1")).toMatchObject({
      resultType: XPathResult.NUMBER_TYPE,
      numberValue: 2,
    });
    expect(evaluate("//f:title", XPathResult.STRING_TYPE).stringValue).toBe("One");
    expect(evaluate("//f:title", XPathResult.BOOLEAN_TYPE).booleanValue).toBe(true);
    expect(evaluate("//@id", XPathResult.FIRST_ORDERED_NODE_TYPE).singleNodeValue.value).toBe("1");
    const snapshot = evaluate("//@id", XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
    expect([snapshot.snapshotLength, snapshot.snapshotItem(1).value]).toEqual([2, "2"]);
    expect(snapshot.snapshotItem(2)).toBeNull();
    const iterator = evaluate("//g", XPathResult.ANY_TYPE);
    expect(iterator.resultType).toBe(iterator.UNORDERED_NODE_ITERATOR_TYPE);
    expect(iterator.iterateNext()).toBeNull();
    expect(() => iterator.stringValue).toThrow(TypeError);
  });

  test("ends an iterator when the tree changes", () => {
    const document = feed();
    const expression = document.createExpression("//m:*", document.createNSResolver(document));
    const iterator = expression.evaluate(document);
    const first = iterator.iterateNext();
    expect(iterator.invalidIteratorState).toBe(false);
    first.remove();
    expect(thrownBy(() => iterator.iterateNext())).toBe("InvalidStateError");
  });

  test("throws the standard's errors", () => {
    const document = feed();
    expect(thrownBy(() => document.createExpression("//m:title"))).toBe("NamespaceError");
    expect(thrownBy(() => document.evaluate("1", document, null, 7))).toBe("TypeError");
    expect(thrownBy(() => document.evaluate("1", document, null, 10))).toBe("NotSupportedError");
    expect(() => document.createExpression("//")).toThrow(
      expect.objectContaining({ name: "SyntaxError", cause: expect.any(XPathError) }),
    );
  });
});
