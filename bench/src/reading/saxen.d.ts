declare module "saxen" {
  type Decode = (text: string) => string;
  type OpenTag = (name: string, attributes: () => Record<string, string>, decode: Decode) => void;

  export class Parser {
    on(event: "openTag", handler: OpenTag): void;
    on(event: "text", handler: (text: string, decode: Decode) => void): void;
    on(event: "cdata" | "closeTag", handler: (text: string) => void): void;
    parse(xml: string): void;
  }
}
