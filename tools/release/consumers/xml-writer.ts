import { Writer } from "@scan/xml-writer";

const writer = new Writer();
writer.startElement("a").writeAttribute("b", '"').writeText("1 < 2").closeElement().end();
console.log(writer.toString()); // => <a b="&quot;">1 &lt; 2</a>
