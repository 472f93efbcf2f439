import { type Element, parseDocument, XmlError } from "@scan/xml-dom";

const item: Element | null = parseDocument('<a><b xml:id="x">text</b></a>').getElementById("x");
console.log(item?.textContent); // => text

try {
  parseDocument("<a>");
} catch (error) {
  console.log(error instanceof XmlError); // => true
}
