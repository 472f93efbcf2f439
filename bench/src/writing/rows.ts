import type { BaseWriter } from "@scan/xml-writer";
import type XMLWriter from "xml-writer";
import type { Row } from "./records.js";

export function writeRow(writer: BaseWriter, { name, attributes, children }: Row): void {
  writer.startElement(name);
  for (const field of attributes) writer.writeAttribute(field[0], field[1]);
  for (const field of children) writer.startElement(field[0]).writeText(field[1]).closeElement();
  writer.closeElement();
}

export function writePeerRow(writer: XMLWriter, { name, attributes, children }: Row): void {
  writer.startElement(name);
  for (const field of attributes) writer.writeAttribute(field[0], field[1]);
  for (const field of children) writer.startElement(field[0]).text(field[1]).endElement();
  writer.endElement();
}
