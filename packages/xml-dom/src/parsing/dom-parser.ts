import { quote } from "../errors.js";
import type { Document } from "../nodes/document.js";
import { type ParseOptions, parseDocument } from "./parse.js";

/** RFC 7303: `text/xml`, `application/xml`, and any type that ends in `+xml`. */
const XML_TYPE = /^(?:text\/|application\/|[\w.+-]+\/[\w.+-]+\+)xml$/;

/** `parseDocument` for code that was written against browsers or xmldom. */
export class DOMParser {
  readonly #options: ParseOptions;

  constructor(options: ParseOptions = {}) {
    this.#options = options;
  }

  /** Throws an `XmlError` for a bad document, and a `TypeError` for a type that is not XML's. */
  parseFromString(text: string, type = "application/xml"): Document {
    if (!XML_TYPE.test(type)) {
      throw new TypeError(
        `DOMParser reads only XML, and ${quote(String(type))} is not an XML type`,
      );
    }
    const document = parseDocument(String(text), this.#options);
    document._contentType = type;
    return document;
  }
}
