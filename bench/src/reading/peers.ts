import type { XmlElement } from "libxml2-wasm";
import type { Reader, Sink } from "./sinks.js";

/** The peers take strings. `Buffer` is the usual way to one, where there is such a class. */
export function decode(bytes: Uint8Array): string {
  if (typeof Buffer === "undefined") return new TextDecoder().decode(bytes);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
}

/** saxes is CommonJS, and a bundle for a browser has its exports only under `default`. */
export async function loadSaxes(): Promise<typeof import("saxes").SaxesParser> {
  const saxes = await import("saxes");
  return (saxes.default ?? saxes).SaxesParser;
}

/** saxes, with namespaces. It checks well-formedness outside the DTD. */
export async function saxesReader(): Promise<Reader> {
  const SaxesParser = await loadSaxes();
  return (bytes, sink) => {
    const parser = new SaxesParser({ xmlns: true });
    parser.on("opentag", ({ name, attributes }) => {
      sink.start(name);
      for (const key in attributes) sink.attribute(key, attributes[key].value);
    });
    parser.on("closetag", () => sink.end());
    parser.on("text", (text) => sink.text(text));
    parser.on("cdata", (text) => sink.text(text));
    parser.write(decode(bytes)).close();
  };
}

/** saxen, in its fastest mode, which has no namespaces. It checks little. */
export async function saxenReader(): Promise<Reader> {
  const { Parser } = await import("saxen");
  return (bytes, sink) => {
    const parser = new Parser();
    parser.on("openTag", (name, getAttributes, expand) => {
      sink.start(name);
      const attributes = getAttributes();
      for (const key in attributes) sink.attribute(key, expand(attributes[key]));
    });
    parser.on("closeTag", () => sink.end());
    parser.on("text", (text, expand) => sink.text(expand(text)));
    parser.on("cdata", (text) => sink.text(text));
    parser.parse(decode(bytes));
  };
}

/** tag-soup's XML parser, which has no namespaces. */
export async function tagSoupReader(): Promise<Reader> {
  const { XMLSAXParser } = await import("tag-soup");
  return (bytes, sink) => {
    XMLSAXParser.parseDocument(decode(bytes), {
      onStartTagOpening: (name) => sink.start(name),
      onAttribute: (name, value) => sink.attribute(name, value),
      onStartTagSelfClosing: () => sink.end(),
      onEndTag: () => sink.end(),
      onText: (text) => sink.text(text),
      onCDATASection: (text) => sink.text(text),
    });
  };
}

/** libxml2-wasm, which has to build a tree that is then walked. */
export async function libxmlReader(): Promise<Reader> {
  const libxml = await import("libxml2-wasm");
  const { XML_PARSE_NOENT, XML_PARSE_DTDATTR, XML_PARSE_NOCDATA, XML_PARSE_NO_XXE } =
    libxml.ParseOption;
  const option = XML_PARSE_NOENT | XML_PARSE_DTDATTR | XML_PARSE_NOCDATA | XML_PARSE_NO_XXE;
  const qualified = (prefix: string, name: string): string => (prefix ? `${prefix}:${name}` : name);

  function walk(element: XmlElement, sink: Sink): void {
    sink.start(qualified(element.prefix, element.name));
    for (const [prefix, uri] of Object.entries(element.nsDeclarations)) {
      sink.attribute(prefix ? `xmlns:${prefix}` : "xmlns", uri);
    }
    for (const { prefix, name, value } of element.attrs) {
      sink.attribute(qualified(prefix, name), value);
    }
    for (let child = element.firstChild; child; child = child.next) {
      if (child instanceof libxml.XmlElement) walk(child, sink);
      else if (child instanceof libxml.XmlText) sink.text(child.content);
    }
    sink.end();
  }

  return (bytes, sink) => {
    const document = libxml.XmlDocument.fromBuffer(bytes, { option });
    walk(document.root, sink);
    document.dispose();
  };
}
