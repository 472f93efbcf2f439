import { type Element, parseDocument, XmlError, xpathString } from "@scan/xml-dom";

const item: Element | null = parseDocument('<a><b xml:id="x">text</b></a>').getElementById("x");
console.log(item?.textContent); // => text

const pom = parseDocument('<project xmlns="urn:pom"><version>1.2</version></project>');
const version: string = xpathString(pom, "/project/version", { asWritten: true });
console.log(version); // => 1.2
console.log(pom.querySelector("project > version")?.textContent); // => 1.2

try {
  parseDocument("<a>");
} catch (error) {
  console.log(error instanceof XmlError); // => true
}
