import { generateDocument, oracleCanonical, Random } from "@scan/testkit";
import { Cursor, select } from "@scan/xml-cursor";
import { DOMImplementation, parseDocument } from "@scan/xml-dom";
import { describe, expect, test } from "vitest";
import { indenter, serialize, Writer, writeCursor, writeDOM, XMLSerializer } from "../src/index.js";
import { codeOf, written, writtenBytes } from "./support.js";

const XMLNS = "http://www.w3.org/2000/xmlns/";
const WITH_DEFAULTS =
  '<!DOCTYPE a [<!ATTLIST a b CDATA "1" xmlns:p CDATA #FIXED "u">]><a p:c=""><p:d/></a>';

describe.each([
  [
    "writeCursor",
    (input, options) => `${writeCursor(new Writer(), new Cursor(input, options)).end()}`,
  ],
  ["serialize", (input, options) => serialize(parseDocument(input, options))],
])("%s", (_, copy) => {
  test.each([
    "<a/>",
    '<?xml version="1.0" encoding="utf-8" standalone="no"?><!--c--><a/><?p d?>',
    '<!DOCTYPE a PUBLIC "p" "" [ <!-- ] --> <!ENTITY e \'"\'>\n]><a/>',
    '<a> <![CDATA[<]]>t<![CDATA[]]>&#13;<b c="&#10;"/></a>',
    '<p:a p:b="" xmlns="v" xmlns:p="u"><c xmlns=""/><p:d xmlns:p="u"/></p:a>',
    WITH_DEFAULTS,
  ])("keeps %j as it is", (xml) => {
    expect(copy(xml)).toBe(xml);
  });

  test("keeps what was read without namespaces", () => {
    const xml = '<a:b:c xmlns="u" xmlns:p="" z:d=""><e/><z:f/><?g:h i?></a:b:c>';
    expect(copy(xml, { namespaces: false })).toBe(xml);
  });

  test("fits the encoding label to the output", () => {
    const bytes = Buffer.from('<?xml version="1.0" encoding="latin1"?><a>é</a>', "latin1");
    expect(copy(bytes)).toBe('<?xml version="1.0" encoding="UTF-8"?><a>é</a>');
  });

  test("takes any depth", () => {
    const xml = `${"<a>".repeat(100_000)}t${"</a>".repeat(100_000)}`;
    expect(copy(xml, { limits: { depth: Infinity } }) === xml).toBe(true);
  });

  test("keeps the canonical form of generated documents", () => {
    for (let seed = 1; seed <= 300; seed++) {
      const xml = generateDocument(new Random(seed));
      expect(oracleCanonical(copy(xml)), `seed ${seed}`).toBe(oracleCanonical(xml));
    }
  });
});

describe("writeCursor", () => {
  test("gives a selected element the namespaces in scope, and stops on its end", () => {
    const xml = '<r xmlns="u" xmlns:t="v"><a type="t:x"><b/></a><a xmlns="" xmlns:t="w"/></r>';
    const copies = [];
    for (const cursor of select(xml, "a")) {
      copies.push(writeCursor(new Writer(), cursor).end().toString());
      expect([cursor.kind, cursor.name]).toEqual(["elementEnd", "a"]);
    }
    expect(copies).toEqual([
      '<a xmlns="u" type="t:x" xmlns:t="v"><b/></a>',
      '<a xmlns="" xmlns:t="w"/>',
    ]);
  });

  test("keeps the namespaces of nodes that land among others", () => {
    const cursor = new Cursor('<r xmlns:p="u">t<a p:b=""/><!--c--></r>');
    cursor.read();
    const xml = written((writer) => {
      writer.startElementNS("v", "x").writeAttribute("xmlns:p", "v");
      for (const child of cursor.children()) writeCursor(writer, child);
      writer.closeElement();
    });
    expect(xml).toBe('<x xmlns="v" xmlns:p="v">t<a xmlns="" xmlns:p="u" p:b=""/><!--c--></x>');
  });

  test("writes defaults out where the doctype stays behind", () => {
    const [root] = select(WITH_DEFAULTS, "/a");
    expect(`${writeCursor(new Writer(), root)}`).toBe('<a p:c="" b="1" xmlns:p="u"><p:d/></a>');
  });

  test("puts a whole document inside an element, without its declaration", () => {
    const writer = new Writer().startElement("x");
    writeCursor(writer, new Cursor('<?xml version="1.0"?><a></a>')).closeElement();
    expect(`${writer}`).toBe("<x><a></a></x>");
  });

  test("labels bytes that a reader could not tell otherwise", () => {
    const bytes = writtenBytes((w) => writeCursor(w, new Cursor("<é/>")), { encoding: "latin1" });
    expect(bytes.toString("latin1")).toBe('<?xml version="1.0" encoding="ISO-8859-1"?><é/>');
  });

  test("refuses an end, and what is not a cursor", () => {
    const cursor = new Cursor("<a/>");
    cursor.read();
    cursor.read();
    expect(codeOf(() => writeCursor(new Writer(), cursor))).toBe("mismatched-end-tag");
    expect(codeOf(() => writeCursor(new Writer(), "<a/>"))).toBe("bad-type");
  });
});

describe("serialize", () => {
  test("gives each kind of node", () => {
    const document = parseDocument(
      '<!DOCTYPE a [<!ENTITY e "">]><a b="&lt;">&amp;<![CDATA[c]]><!--d--><?e f?></a>',
    );
    const root = document.documentElement;
    const nodes = [document.doctype, root.getAttributeNode("b"), ...root.childNodes];
    const texts = ["&amp;", "<![CDATA[c]]>", "<!--d-->", "<?e f?>"];
    expect(nodes.map((node) => serialize(node))).toEqual([
      '<!DOCTYPE a [<!ENTITY e "">]>',
      "&lt;",
      ...texts,
    ]);
    const fragment = document.createDocumentFragment();
    fragment.append(...root.childNodes);
    expect(serialize(fragment)).toBe(texts.join(""));
    expect(codeOf(() => serialize(document.doctype.entities.item(0)))).toBe("misplaced-doctype");
    expect(codeOf(() => serialize({ nodeType: 1, ownerDocument: {} }))).toBe("bad-type");
  });

  test("XMLSerializer takes an unfinished document, but never writes ill-formed XML", () => {
    const document = new DOMImplementation().createDocument(null, null);
    const serializer = new XMLSerializer();
    expect(serializer.serializeToString(document)).toBe("");
    expect(codeOf(() => serialize(document))).toBe("missing-root");
    const comment = document.createComment("--><b/>");
    expect(codeOf(() => serializer.serializeToString(comment))).toBe("malformed-comment");
  });

  test("keeps a default that the doctype does not supply", () => {
    const document = parseDocument(WITH_DEFAULTS);
    const root = '<a p:c="" b="1" xmlns:p="u"><p:d/></a>';
    expect(serialize(document.documentElement)).toBe(root);
    document.doctype.replaceWith(document.implementation.createDocumentType("a", "", "a.dtd"));
    expect(serialize(document)).toBe(`<!DOCTYPE a SYSTEM "a.dtd">${root}`);
  });

  test("binds the prefix of a default that has moved", () => {
    const doctype = '<!DOCTYPE a [<!ATTLIST c p:d CDATA "1">]>';
    const document = parseDocument(`${doctype}<a><b xmlns:p="u"><c/></b></a>`);
    const root = document.documentElement;
    root.replaceChildren(root.firstChild.firstChild);
    expect(serialize(document)).toBe(`${doctype}<a><c xmlns:p="u" p:d="1"/></a>`);
  });

  test("lets setAttribute declare namespaces for createElement", () => {
    const document = parseDocument("<svg/>");
    const root = document.documentElement;
    root.setAttribute("xmlns", "u");
    root.setAttribute("xmlns:x", "v");
    root.appendChild(document.createElement("use")).setAttribute("x:href", "#a");
    expect(serialize(document)).toBe('<svg xmlns="u" xmlns:x="v"><use x:href="#a"/></svg>');
  });

  test("looks ahead for text, however little the writer holds back", () => {
    const document = parseDocument(`<r> <p>${"<b/> ".repeat(20_000)}t</p></r>`);
    const options = { encoding: "utf-8", printer: indenter(), lookahead: 0 };
    expect(`${writtenBytes((w) => writeDOM(w, document), options)}`).toBe(
      `<r>\n  <p>${"<b/> ".repeat(20_000)}t</p>\n</r>\n`,
    );
  });

  test("an element that cannot be copied leaves the output well-formed", () => {
    const element = parseDocument('<p:a p:b="" c="" xmlns:p="u"/>').documentElement;
    element.setAttribute("c", "\0");
    const writer = new Writer();
    expect(codeOf(() => writeDOM(writer, element))).toBe("invalid-character");
    writeDOM(writer, element.attributes[0]).closeElement().end();
    expect(`${writer}`).toBe('<p:a xmlns:p="u" p:b=""/>');
  });

  test("every name of a random tree keeps its namespace", () => {
    const namesIn = (root) =>
      [root, ...root.getElementsByTagName("*")].map((element) => [
        [element.namespaceURI, element.localName],
        [...element.attributes]
          .filter((one) => one.namespaceURI !== XMLNS)
          .map((one) => [one.namespaceURI, one.localName, one.value]),
      ]);
    for (let seed = 1; seed <= 1000; seed++) {
      const random = new Random(seed);
      const document = parseDocument('<r xmlns="u1" xmlns:p="u2"/>');
      const elements = [document.documentElement];
      const name = () => {
        const uri = random.pick([null, "u1", "u2", "u3"]);
        return [uri, (uri ? random.pick(["", "p:", "q:", "ns1:"]) : "") + random.pick("abc")];
      };
      for (let step = 0; step < 25; step++) {
        const target = random.pick(elements);
        if (random.chance(0.3))
          elements.push(target.appendChild(document.createElementNS(...name())));
        else if (random.chance(0.7)) target.setAttributeNS(...name(), `${step}`);
        else
          target.setAttributeNS(
            XMLNS,
            random.pick(["xmlns", "xmlns:p", "xmlns:ns1"]),
            `u${random.int(1, 3)}`,
          );
      }
      const root = random.pick(elements);
      const xml = serialize(root);
      expect(() => oracleCanonical(xml)).not.toThrow();
      expect(namesIn(parseDocument(xml).documentElement), xml).toEqual(namesIn(root));
    }
  });
});
