// Runs in the browser, and holds Scan to the browser's own parser and XPath on one document.
import { Cursor } from "@scan/xml-cursor";
import { parseDocument, parseDocumentAsync } from "@scan/xml-dom";

const EXPRESSIONS = [
  "count(//*)",
  "count(//@*)",
  "name((//*)[last()])",
  "count(//*[not(*)][normalize-space()])",
  "string((//*[2]/@*)[last()]/..)",
];

/** A line for each element, with its attributes and its own text. */
function describe(tree) {
  return Array.from(tree.getElementsByTagName("*"), (element) => {
    const attributes = Array.from(element.attributes, ({ name, value }) => `${name}=${value}`);
    const texts = Array.from(element.childNodes, (node) => (node.tagName ? "<>" : node.data));
    return [element.namespaceURI, element.tagName, ...attributes.sort(), texts.join("")].join(" ");
  });
}

function answers(tree) {
  return EXPRESSIONS.map(
    (expression) => tree.evaluate(expression, tree, null, XPathResult.STRING_TYPE).stringValue,
  );
}

function differences(way, actual, expected) {
  const at = expected.findIndex((line, index) => line !== actual[index]);
  if (at < 0 && actual.length === expected.length) return [];
  const shown = (lines) => JSON.stringify(lines.at(at)?.slice(0, 200));
  return [`${way}: ${shown(actual)}, but the browser has ${shown(expected)}`];
}

globalThis.compare = async (url) => {
  const bytes = await (await fetch(url)).arrayBuffer();
  const cursor = new Cursor(bytes);
  while (cursor.read());
  const text = new TextDecoder(cursor.inputEncoding).decode(bytes);
  const native = new DOMParser().parseFromString(text, "text/xml");
  const expected = describe(native);
  const streamed = await parseDocumentAsync((await fetch(url)).body);
  return {
    simdShare: cursor.simdShare,
    faults: [
      ...differences("bytes", describe(parseDocument(bytes)), expected),
      ...differences("a string", describe(parseDocument(text)), expected),
      ...differences("a stream", describe(streamed), expected),
      ...differences("XPath", answers(parseDocument(bytes)), answers(native)),
    ],
  };
};
