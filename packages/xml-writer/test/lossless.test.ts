import { asyncChunks, everySplit, utf8 } from "@scan/testkit";
import { insertElement, parseDocument, parseDocumentAsync, removeWithLine } from "@scan/xml-dom";
import { describe, expect, test } from "vitest";
import { serialize, serializeBytes } from "../src/index.js";
import { codeOf } from "./support.js";

/** The output after `change` has had the root and the document. */
function edited(xml, change, options = {}) {
  const document = parseDocument(xml, { lossless: true, ...options });
  change(document.documentElement, document);
  return serialize(document);
}

const set = (node, key, value) => Reflect.set(node, key, value);

const ODD = `\uFEFF<?xml  version='1.0' encoding = "utf-8" ?>\r\n\r\n<!DOCTYPE a [\r\n <!ENTITY e 'x<i/>'>
 <!ATTLIST b d CDATA "1">]  >\n<?p   d ?>\t<a\r\n  x = 'é&#x41;'   y="&apos;" ><b></b ><b /><![CDATA[\r\n]]>&#65;&e;>\r</a\n>\n\n<!-- c -->  `;

describe("an unchanged document", () => {
  test("comes back exactly, however the input is cut", async () => {
    expect(edited(ODD, () => {})).toBe(ODD);
    for (const chunks of everySplit(utf8(ODD))) expect(edited(chunks, () => {})).toBe(ODD);
    const streamed = await parseDocumentAsync(asyncChunks([...ODD]), { lossless: true });
    expect(serialize(streamed)).toBe(ODD);
  });

  test("comes back when it is written node by node, as a clone is", () => {
    const clone = parseDocument(ODD, { lossless: true }).cloneNode(true);
    expect(serialize(clone)).toBe(ODD.replace("&e;", "x<i />"));
  });

  test("keeps long runs of blanks outside the root", () => {
    const xml = `${" ".repeat(200_000)}<a/>${"\n".repeat(200_000)}`;
    expect(edited(utf8(xml), (a) => a.setAttribute("b", "")) === xml.replace("/", ' b=""/')).toBe(
      true,
    );
  });

  test("is written anew on request", () => {
    const document = parseDocument("<a x='1'><b></b></a>\n", { lossless: true });
    expect(serialize(document, { lossless: false })).toBe('<a x="1"><b/></a>');
    expect(serialize(document, { indent: 1 })).toBe('<a x="1">\n <b/>\n</a>\n');
    expect(codeOf(() => serialize(document, { lossless: true, indent: 1 }))).toBe("bad-option");
    expect(codeOf(() => serialize(parseDocument("<a/>"), { lossless: true }))).toBe("bad-option");
  });
});

describe("attributes", () => {
  test.each([
    [`<a x = '1'  y="2" />`, "x", `"'<\n`, `<a x = '"&apos;&lt;&#10;'  y="2" />`],
    [`<a x='1'/>`, "y", "2", `<a x='1' y='2'/>`],
    [`<a x="1"\r\n   y="2">t</a>`, "z", "3", `<a x="1"\r\n   y="2"\r\n   z="3">t</a>`],
    [`<a><b x='1'/></a>`, "y", "2", `<a y='2'><b x='1'/></a>`],
    [`<a x="&#169;\r\n one &apos;"/>`, "x", "©  two '", `<a x="&#169;\r\n two &apos;"/>`],
    [`<a x="&#x1F600;"/>`, "x", "😁", `<a x="😁"/>`],
  ])("%j with %s set to %j", (xml, name, value, expected) => {
    expect(edited(xml, (a) => a.setAttribute(name, value))).toBe(expected);
  });

  test("a removed one takes its line along", () => {
    const xml = '<a\n  x="1"\n  y="2"\n>t</a>';
    expect(edited(xml, (a) => a.removeAttribute("x"))).toBe('<a\n  y="2"\n>t</a>');
  });

  test("defaults stay with the DTD until they are set, or it is removed", () => {
    const dtd = '<!DOCTYPE a [<!ATTLIST b d CDATA "1" t NMTOKENS #IMPLIED><!ENTITY e "v">]>\n';
    const xml = `${dtd}<a><b t=' p  q '>&e;</b></a>`;
    const setD = (a) => a.firstChild.setAttribute("d", "1");
    expect(edited(xml, setD)).toBe(`${dtd}<a><b t=' p  q ' d='1'>&e;</b></a>`);
    expect(edited(xml, (_, { doctype }) => doctype.remove())).toBe(`<a><b t='p q' d='1'>v</b></a>`);
  });

  test("a new element is laid out like a distant sibling of the same name", () => {
    const add = (a) => insertElement(a, "b", { attributes: { x: 2 } });
    expect(edited("<a><b\tx='1' /><c/><c/></a>", add)).toBe(
      "<a><b\tx='1' /><c/><c/><b\tx='2' /></a>",
    );
  });

  test("a new element is laid out like its neighbour of the same name", () => {
    const xml = "<a>\n  <b\n    x='1' />\n</a>";
    expect(edited(xml, (a) => insertElement(a, "b", { attributes: { x: 2, y: 3 } }))).toBe(
      "<a>\n  <b\n    x='1' />\n  <b\n    x='2'\n    y='3' />\n</a>",
    );
  });
});

describe("content", () => {
  test.each([
    ["<a>\r\n</a>", "1\n2\r", "<a>1\r\n2&#13;</a>"],
    ["<a />", "t", "<a>t</a>"],
    ["<a >t</a >", "", "<a ></a >"],
    ["<a>&#169; 2025 &quot;x&quot;</a>", '© 2026 "x"', "<a>&#169; 2026 &quot;x&quot;</a>"],
    ["<a>]]x></a>", "]]>", "<a>]]&gt;</a>"],
    ["<a>\rx\n</a>", "\n\n", "<a>\r\n\n</a>"],
  ])("%j with the text %j", (xml, text, expected) => {
    expect(edited(xml, (a) => set(a, "textContent", text))).toBe(expected);
  });

  test("comments, instructions and CDATA get the file's line ends", () => {
    const change = (a) => {
      for (const node of a.childNodes) node.appendData("\n");
    };
    expect(edited("<a><!--c--><?p d?><![CDATA[x]]></a>\r\n", change)).toBe(
      "<a><!--c\r\n--><?p d\r\n?><![CDATA[x\r\n]]></a>\r\n",
    );
  });

  test("a moved element keeps its spelling and its namespace", () => {
    const xml = "<a><b xmlns:p='u'><p:c  x='&#65;'></p:c></b></a>";
    expect(edited(xml, (a) => a.append(a.firstChild.firstChild))).toBe(
      "<a><b xmlns:p='u'></b><p:c  xmlns:p='u'  x='&#65;'></p:c></a>",
    );
    const undeclared = edited(xml, (a) => a.firstChild.removeAttribute("xmlns:p"));
    expect(undeclared).toBe("<a><b><p:c  xmlns:p='u'  x='&#65;'></p:c></b></a>");
  });

  test("an element alone keeps its spelling, but not what needs the DTD", () => {
    const xml = `<!DOCTYPE a [<!ENTITY e "v">]><a xmlns="u"><b><c x='&#65;' />&e;</b></a>`;
    const b = parseDocument(xml, { lossless: true }).documentElement.firstChild;
    expect(serialize(b)).toBe(`<b xmlns="u"><c x='&#65;' />v</b>`);
  });

  test("what would not be well-formed is refused", () => {
    expect(codeOf(() => edited("<a/>", (a) => a.append("\0")))).toBe("invalid-character");
    expect(codeOf(() => edited("<a/>", (a) => a.remove()))).toBe("missing-root");
    const breakComment = (a) => a.firstChild.appendData("-");
    expect(codeOf(() => edited("<a><!--c--></a>", breakComment))).toBe("malformed-comment");
  });

  test("blanks that were skipped are kept, and copied for a new sibling", () => {
    const add = (a, document) => a.append(document.createElement("c"));
    const options = { skipBlankText: true };
    expect(edited("<a>\n  <b/>\n</a>", add, options)).toBe("<a>\n  <b/>\n  <c/>\n</a>");
    expect(edited("<a>\n  <b/>\n</a>", (a) => a.append("t"), options)).toBe("<a>\n  <b/>t</a>");
  });

  test("depth costs no stack", () => {
    const xml = `${"<a>".repeat(20_000)}<b/>${"</a>".repeat(20_000)}`;
    const change = (a) => a.getElementsByTagName("b")[0].append("t");
    const output = edited(xml, change, { limits: { depth: Infinity } });
    expect(output === xml.replace("<b/>", "<b>t</b>")).toBe(true);
  });
});

describe("entities", () => {
  const DTD = '<!DOCTYPE a [<!ENTITY t "text"><!ENTITY m "1<b>&t;</b>2"><!ENTITY x SYSTEM "x">]>';
  const body = (xml, change) =>
    edited(DTD + xml, change, { unresolvedEntities: "skip" }).slice(DTD.length);

  test("a change expands only the reference that it is in", () => {
    const replace = (a) => a.firstChild.replaceData(6, 1, "E");
    expect(body("<a>&t; &t; &t;</a>", replace)).toBe("<a>&t; tExt &t;</a>");
    const setValue = (a) => a.setAttribute("v", "text-new");
    expect(body('<a v="&t;-&t;"/>', setValue)).toBe('<a v="&t;-new"/>');
    const markSecond = (a) => a.children[1].setAttribute("k", "");
    expect(body("<a>&m;&m;&t;&m;</a>", markSecond)).toBe('<a>&m;1<b k="">text</b>2&t;&m;</a>');
  });

  test("a change beside a reference leaves it", () => {
    expect(body("<a>p&m;q</a>", (a) => a.lastChild.appendData("!"))).toBe("<a>p&m;q!</a>");
    expect(body("<a>&m;</a>", (a) => a.prepend("!"))).toBe("<a>!&m;</a>");
    expect(body("<a>&m;</a>", (a) => a.firstChild.appendData("!"))).toBe("<a>1!<b>text</b>2</a>");
  });

  test("a reference that was not loaded stays, unless the text around it is replaced", () => {
    expect(body("<a><b/>&x;<c/></a>", (a) => a.lastChild.remove())).toBe("<a><b/>&x;</a>");
    const removeC = (a) => removeWithLine(a.lastElementChild);
    expect(body("<a>\n &x;\n <c/>\n</a>", removeC)).toBe("<a>\n &x;\n</a>");
    expect(body("<a><b/>&x;\n <c/>\n</a>", removeC)).toBe("<a><b/>&x;\n</a>");
    expect(body("<a>&x;</a>", (a) => set(a, "textContent", "new"))).toBe("<a>new</a>");
  });

  test("names from the option are kept like declared ones", () => {
    const options = { entities: { nbsp: "\xa0" } };
    expect(edited("<a>&nbsp;1</a>", (a) => a.append("2"), options)).toBe("<a>&nbsp;12</a>");
  });
});

describe("outside the root", () => {
  test.each([
    ["<?xml version='1.0'?>\r\n<a/>\r\n", "<?xml version='1.0'?>\r\n<!--n-->\r\n<a/>\r\n"],
    ["<a/>", "<!--n-->\n<a/>"],
  ])("a new node in %j gets a line", (xml, expected) => {
    expect(edited(xml, (a, document) => a.before(document.createComment("n")))).toBe(expected);
  });

  test("a removed node takes its line along", () => {
    const xml = "<!--1-->\n<a/>\n<!--2-->\n";
    expect(edited(xml, (a) => a.previousSibling.remove())).toBe("<a/>\n<!--2-->\n");
    expect(edited(xml, (a) => a.nextSibling.remove())).toBe("<!--1-->\n<a/>\n");
  });

  test("the declaration keeps its style", () => {
    const xml = "<?xml version = '1.0' ?>\n<a/>";
    const standAlone = (_, document) => set(document, "xmlStandalone", true);
    expect(edited(xml, standAlone)).toBe("<?xml version = '1.0' standalone='yes' ?>\n<a/>");
    expect(edited(xml, (_, document) => set(document, "xmlDeclaration", null))).toBe("<a/>");
    expect(edited("<a/>", standAlone)).toBe('<?xml version="1.0" standalone="yes"?>\n<a/>');
  });

  test("XML 1.1 is kept, and another version is written anew where it has to be", () => {
    const xml = "<?xml version='1.1'?><a>&#x1b;\r\x85</a>";
    expect(edited(xml, (a) => a.append("\x01"))).toBe(xml.replace("</", "&#1;</"));
    const toVersion = (version) => (_, document) => set(document, "xmlVersion", version);
    expect(codeOf(() => edited(xml, toVersion("1.0")))).toBe("invalid-character");
    expect(edited("<a>\x85</a>", toVersion("1.1"))).toBe('<?xml version="1.1"?><a>&#133;</a>');
  });
});

test("a repaired document is kept as it is until it changes, and is then well-formed", () => {
  const xml = "<a x=1>&<b></a>";
  const options = { processBadDocument: true };
  expect(edited(xml, () => {}, options)).toBe(xml);
  expect(edited(xml, (a) => a.append("t"), options)).toBe('<a x="1">&amp;<b/>t</a>');
});

test.each(["😀", "😀 ", "a😀😀 ", "plain "])("a long text of %j is copied whole", (unit) => {
  const xml = `<a><b>${unit.repeat(40_000)}</b><c d="${unit.repeat(40_000)}"/></a>`;
  const document = parseDocument(utf8(xml), { lossless: true });
  document.documentElement.setAttribute("e", "");
  const output = Buffer.from(serializeBytes(document)).toString();
  expect(output === xml.replace("<a>", '<a e="">')).toBe(true);
});

test.each([
  ["\n t <a/>\n<b/> ", { fragment: true }],
  ["<!--c-->\r\n<a/>\r\n", { outerBlanks: true }],
  ['<!DOCTYPE a SYSTEM "unread"><a>&x;<b/></a>', { keepReferences: true }],
  ["<p:a q:b='1'>\n</p:a>", { namespaces: false }],
  ["<a>&#65; and enough to be a slice</a>", { detachStrings: true, positions: true }],
])("%j with %j survives a change", (xml, options) => {
  const document = parseDocument(xml, { lossless: true, ...options });
  document.documentElement.appendChild(document.createComment("")).remove();
  expect(serialize(document, { fragment: options.fragment })).toBe(xml);
});
