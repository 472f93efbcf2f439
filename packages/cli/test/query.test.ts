import { describe, expect, test } from "vitest";
import { pipe } from "./support.js";

const XML = `<list xmlns="urn:l" xmlns:p="urn:p"><item id="a&amp;b"><t>x &lt; <![CDATA[y]]></t><p:t n="1">z</p:t></item><!--c--><item id="2"/></list>`;

describe("query", () => {
  test.each([
    [["/list/item/@id"], "a&b\n2\n"],
    [["/list/item/@id", "--xml"], 'id="a&amp;b"\nid="2"\n'],
    [["//t/text()"], "x < y\n"],
    [["//t/text()", "--xml"], "x &lt; y\n"],
    [["//item", "--text"], "x < yz\n\n"],
    [["//comment()"], "<!--c-->\n"],
    [["/list/namespace::p", "--xml"], 'xmlns:p="urn:p"\n'],
    [["count(//item) div 20000000"], "0.0000001\n"],
    [["//none or false()"], "false\n"],
    [["//none"], ""],
    [["count(//item)", "--json"], "2\n"],
    [
      ["//item | //@n", "--json"],
      '{"@id":"a&b","t":"x < y","p:t":{"@n":"1","#text":"z"}}\n"1"\n{"@id":"2"}\n',
    ],
    [
      ["/", "--json", "--remove-prefixes"],
      '{"list":{"item":[{"@id":"a&b","t":["x < y",{"@n":"1","#text":"z"}]},{"@id":"2"}]}}\n',
    ],
    [["count(//item[@id=$id])", "--var", "id=' or '1'='1"], "0\n"],
    [["count(//item[@id=$id])", "--var", "id=a&b"], "1\n"],
    [["string(//q:t)", "--prefix", "q=urn:p"], "z\n"],
  ])("%j", (args, stdout) => {
    expect(pipe(XML, ["query", ...args])).toMatchObject({ status: 0, stdout, stderr: "" });
  });

  test("an element is printed with the declarations that it needs", () => {
    expect(pipe(XML, "query //p:t").stdout).toMatch(/^<p:t [^>]*xmlns:p="urn:p"[^>]*>z<\/p:t>\n$/);
  });

  test.each([
    ["//item[", /^<xpath>:1:8: error: .*\n.*\n.*\^\n$/],
    ["$id", /^<xpath>:1:1: error: .*--var/],
  ])("%s is a usage error", (expression, message) => {
    expect(pipe(XML, ["query", expression])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

describe.each(["select", "query"])("%s prints as XML", (command) => {
  test.each([
    [
      "a control character of XML 1.1",
      '<?xml version="1.1"?><a>&#27;</a>',
      "",
      /^<a>&#(?:27|x1B);<\/a>\n$/i,
    ],
    [
      "a comment that needs repair",
      "<a><!--x--y---></a><b/>",
      " --recover",
      /^<a><!--x- -y- --><\/a>\n$/,
    ],
    ["an undeclared prefix", "<a><p:b/></a>", " --recover", /^<a><p:b\/><\/a>\n$/],
    [
      "Latin-1",
      Buffer.from('<?xml version="1.0" encoding="latin1"?><a>é</a>', "latin1"),
      "",
      /^<a>é<\/a>\n$/,
    ],
  ])("%s", (_, input, flags, stdout) => {
    expect(pipe(input, `${command} /a${flags}`)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(stdout),
    });
  });
});

describe("select", () => {
  test.each([
    ["item/@id", "a&b\n2\n"],
    ["item[2]/@id --xml", 'id="2"\n'],
    ["@n --json", '"1"\n'],
    ["@n --ndjson", '{"name":"n","value":"1"}\n'],
    ["item/@id --count", "2\n"],
    ["item/t --text", "x < y\nz\n"],
    ["item/t --text --as-written", "x < y\n"],
    ["p:t[@n='1'] --text", "z\n"],
    ["t --text --prefix =urn:p", "z\n"],
  ])("%s", (args, stdout) => {
    expect(pipe(XML, `select ${args}`)).toMatchObject({ status: 0, stdout, stderr: "" });
  });

  test.each([
    ["nowhere:item --count", "--prefix"],
    ["item[last()]", "scan-xml query"],
  ])("%s is a usage error", (args, remedy) => {
    const stderr = expect.stringContaining(remedy);
    expect(pipe(XML, `select ${args}`)).toMatchObject({ status: 2, stdout: "", stderr });
  });
});
