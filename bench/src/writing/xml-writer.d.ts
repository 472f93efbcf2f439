declare module "xml-writer" {
  export default class XMLWriter {
    constructor(indent?: boolean, write?: (piece: string) => void);
    startElement(name: string): this;
    writeAttribute(name: string, value: string): this;
    text(text: string): this;
    endElement(): this;
    toString(): string;
  }
}
