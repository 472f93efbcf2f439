declare module "xml-writer" {
  export default class XMLWriter {
    startElement(name: string): this;
    writeAttribute(name: string, value: string): this;
    text(text: string): this;
    endElement(): this;
    toString(): string;
  }
}
