import { Readable } from "node:stream";
import {
  asyncChunks,
  generateDocument,
  oracleCanonical,
  Random,
  randomChunks,
  utf8,
} from "@scan/testkit";
import { Cursor, select, selectAsync } from "@scan/xml-cursor";
import { describe, expect, test } from "vitest";
import {
  buildElement,
  DOMParser,
  parseDocument,
  parseDocumentAsync,
  XmlError,
} from "../src/index.js";
import { canonicalOf, namesOf, rootOf, subtree } from "./support/helpers.js";

describe("parseDocument", () => {
  test("agrees with other parsers on generated documents, whole and streamed", async () => {
    for (let seed = 1; seed <= 150; seed++) {
      const random = new Random(seed);
      const xml = generateDocument(random);
      const document = parseDocument(xml);
      expect(canonicalOf(document), `seed ${seed}`).toBe(oracleCanonical(xml));
      const streamed = await parseDocumentAsync(asyncChunks(randomChunks(utf8(xml), random)));
      expect(streamed.isEqualNode(document), `seed ${seed}`).toBe(true);
      expect(streamed.xmlDeclaration).toEqual(document.xmlDeclaration);
    }
  });

  test.each([undefined, true, false])("keeps CDATA with conflateCDATA %s", (conflateCDATA) => {
    const root = rootOf("<a>x<![CDATA[<y>]]><![CDATA[]]>z</a>", { conflateCDATA });
    expect(namesOf(root.childNodes)).toEqual([
      "#text",
      "#cdata-section",
      "#cdata-section",
      "#text",
    ]);
    expect(root.textContent).toBe("x<y>z");
  });

  test("makes one text node of a run with references", () => {
    const root = rootOf('<!DOCTYPE a [<!ENTITY e "2<b/>3">]><a>1&amp;&e;4</a>');
    expect([...root.childNodes].map((node) => node.nodeValue)).toEqual(["1&2", null, "34"]);
  });

  test("reports the declaration, which is not a node", () => {
    const document = parseDocument('<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n<a/>');
    expect(document).toMatchObject({ xmlEncoding: "UTF-8", xmlStandalone: false });
    expect(document.xmlDeclaration).toEqual({
      version: "1.0",
      encoding: "UTF-8",
      standalone: false,
    });
    expect(namesOf(document.childNodes)).toEqual(["a"]);

    const bare = parseDocument("<a/>");
    expect(bare).toMatchObject({ xmlDeclaration: null, xmlVersion: "1.0", xmlEncoding: null });
    bare.xmlStandalone = true;
    expect(bare.xmlDeclaration).toEqual({ version: "1.0", standalone: true });
    expect(() => Object.assign(bare, { xmlVersion: "2" })).toThrow(/not a version/);
  });

  test("gives one name different namespaces", () => {
    const root = rootOf('<p:a xmlns:p="1" p:a=""><p:a xmlns:p="2" p:a=""/><p:a p:a=""/></p:a>');
    expect(subtree(root).map((node) => node.namespaceURI)).toEqual(["1", "2", "1"]);
    expect(
      subtree(root)
        .map((node) => node.getAttributeNode("p:a").namespaceURI)
        .join(),
    ).toBe("1,2,1");
  });

  test("leaves names whole without namespaces", () => {
    const root = rootOf('<p:a xmlns="urn:a" q:b="1"/>', { namespaces: false });
    for (const node of [root, ...root.attributes]) {
      expect(node).toMatchObject({ localName: node.nodeName, prefix: null, namespaceURI: null });
    }
  });

  test("takes more distinct names than it shares", () => {
    const names = Array.from({ length: 10_000 }, (_, index) => `n${index}`).concat("n".repeat(999));
    const root = rootOf(`<a>${names.map((name) => `<${name}/>`).join("")}</a>`);
    expect(namesOf(root.childNodes)).toEqual(names);
  });

  test("loses nothing at top level with fragment or recovery", () => {
    for (const options of [{ fragment: true }, { processBadDocument: true }]) {
      const document = parseDocument("<a/>x<b/>", options);
      expect(namesOf(document.childNodes)).toEqual(["a", "#text", "b"]);
      expect(document.documentElement.tagName).toBe("a");
    }
    const root = rootOf("<a>1</b>2<c>3</a>", { processBadDocument: true });
    expect(canonicalOf(root)).toBe("<a>12<c>3</c></a>");
    expect(root.childNodes.length).toBe(2);
  });

  test("removes the right one of two attributes that recovery let through", () => {
    const root = rootOf('<a xmlns:p="u" xmlns:q="u" p:x="1" q:x="2"/>', {
      processBadDocument: true,
    });
    root.removeAttributeNode(root.getAttributeNode("q:x"));
    expect(root.getAttributeNames()).toEqual(["xmlns:p", "xmlns:q", "p:x"]);
  });

  test("gives positions on request", () => {
    const xml = '<!--c-->\n<a>\n  <b c="1"/></a>';
    const document = parseDocument(xml, { positions: true, file: "a.xml" });
    const places = subtree(document).map(({ position }) => `${position.line}:${position.column}`);
    expect(places).toEqual(["1:1", "1:1", "2:1", "2:4", "3:3"]);
    const b = document.documentElement.lastChild;
    expect(b.position).toEqual({ line: 3, column: 3, offset: 15, file: "a.xml" });
    expect(b.cloneNode().position).toEqual(b.position);
    expect(b.attributes[0].position.line).toBe(3);
    expect(document.documentURI).toBe("a.xml");
    expect(rootOf(xml).position).toBeUndefined();
  });

  test("throws the cursor's error and releases the source", () => {
    let isReleased = false;
    function* chunks() {
      try {
        yield "<a>\n</b>";
        yield "more";
      } finally {
        isReleased = true;
      }
    }
    expect(() => parseDocument(chunks())).toThrow(
      expect.objectContaining({ name: "XmlError", code: "mismatched-end-tag" }),
    );
    expect(isReleased).toBe(true);
  });
});

describe("parseDocumentAsync", () => {
  test("reads Node and web streams", async () => {
    const stream = () => Readable.from([utf8("<a>x"), utf8("y</a>")]);
    for (const source of [stream(), Readable.toWeb(stream())]) {
      expect(canonicalOf(await parseDocumentAsync(source))).toBe("<a>xy</a>");
    }
  });

  test("rejects on a fault, and on abort", async () => {
    await expect(parseDocumentAsync(asyncChunks(["<a>"]))).rejects.toBeInstanceOf(XmlError);
    const signal = AbortSignal.abort(new Error("stop"));
    await expect(parseDocumentAsync(asyncChunks(["<a/>"]), { signal })).rejects.toThrow("stop");
  });
});

describe("buildElement", () => {
  const FEED = `<!DOCTYPE feed [<!ATTLIST entry lang CDATA "en">]>
    <feed xmlns="urn:f" xmlns:p="urn:p" xmlns:q="urn:old">
      <entry xmlns:q="urn:q" type="p:t"><p:a>1<![CDATA[2]]></p:a></entry><entry lang="de"/>
    </feed>`;

  test("gives each record a document, with the namespaces in scope", async () => {
    const [first, second] = Array.from(select(FEED, "entry"), (cursor) => buildElement(cursor));
    expect(first.getAttributeNames()).toEqual(["xmlns:q", "type", "lang", "xmlns", "xmlns:p"]);
    expect([null, "p", "q"].map((prefix) => first.lookupNamespaceURI(prefix)).join()).toBe(
      "urn:f,urn:p,urn:q",
    );
    expect(namesOf(subtree(first))).toEqual(["entry", "p:a", "#text", "#cdata-section"]);
    expect(first.ownerDocument.documentElement).toBe(first);
    expect(second.ownerDocument).not.toBe(first.ownerDocument);

    const streamed = [];
    for await (const cursor of selectAsync(asyncChunks(FEED), "entry")) {
      streamed.push(buildElement(cursor));
    }
    expect(streamed.map((node) => canonicalOf(node))).toEqual([
      canonicalOf(first),
      canonicalOf(second),
    ]);
  });

  test("knows the DTD's defaults", () => {
    const [first, second] = Array.from(select(FEED, "entry"), (cursor) => buildElement(cursor));
    expect(first.getAttributeNode("lang").specified).toBe(false);
    second.removeAttribute("lang");
    expect(second.getAttribute("lang")).toBe("en");
  });

  test("leaves the cursor on the element's end", () => {
    const cursor = new Cursor("<a><b><b/></b><c/></a>");
    expect(() => buildElement(cursor)).toThrow(TypeError);
    cursor.enter();
    cursor.enter();
    expect(buildElement(cursor, { positions: true }).position.column).toBe(4);
    expect([cursor.kind, cursor.depth]).toEqual(["elementEnd", 2]);
    expect(cursor.next() && cursor.name).toBe("c");
  });
});

describe("DOMParser", () => {
  const parser = new DOMParser();

  test.each(["text/xml", "application/xml", "application/xhtml+xml", "image/svg+xml"])(
    "reads %s",
    (type) => expect(parser.parseFromString("<a/>", type).contentType).toBe(type),
  );

  test("refuses HTML and bad XML", () => {
    expect(() => parser.parseFromString("<a/>", "text/html")).toThrow(TypeError);
    expect(() => parser.parseFromString("<a>", "text/xml")).toThrow(XmlError);
  });
});
