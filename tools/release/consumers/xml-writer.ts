import { parseDocument } from "@scan/xml-dom";
import { canonicalize, serialize, Writer } from "@scan/xml-writer";

const writer = new Writer();
writer.startElement("a").writeAttribute("b", '"').writeText("1 < 2").closeElement().end();
console.log(writer.toString()); // => <a b="&quot;">1 &lt; 2</a>

const document = parseDocument("<a  z='1' b='2' />", { lossless: true });
document.documentElement?.setAttribute("z", "3");
console.log(serialize(document)); // => <a  z='3' b='2' />
console.log(canonicalize(document)); // => <a b="2" z="3"></a>
