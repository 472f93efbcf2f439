export { type Position, ScanError, XmlError } from "@scan/xml-cursor";
