import { ParseOption, XmlDocument } from "libxml2-wasm";
import { SaxesParser } from "saxes";
import { type AttributePair, CanonicalWriter } from "./canonical.js";
import { utf8 } from "./chunks.js";

/** Comments and literals are matched too, so that a `<?` inside one is passed over. */
const SUBSET_TOKEN = /<!--.*?-->|"[^"]*"|'[^']*'|<\?([^\s?]+)[ \t\n]*(.*?)\?>/gs;

const ENTITY_WITH_VALUE = /<!ENTITY[^"']*(?:"[^"]*"|'[^']*')/g;

function toLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

const LIBXML_OPTIONS =
  ParseOption.XML_PARSE_NOENT |
  ParseOption.XML_PARSE_DTDATTR |
  ParseOption.XML_PARSE_NO_XXE |
  ParseOption.XML_PARSE_NONET |
  ParseOption.XML_PARSE_HUGE;

/**
 * The canonical form according to saxes, which checks namespaces but reads only UTF-8 and applies
 * no declarations. It follows `version`, whatever is declared. Throws if saxes refuses the document.
 */
export function saxesCanonical(
  input: string | Uint8Array,
  { namespaces = true, version = "1.0" }: { namespaces?: boolean; version?: "1.0" | "1.1" } = {},
): string {
  const writer = new CanonicalWriter();
  // Left alone, saxes reads every version after 1.0 by the rules of 1.1.
  const parser = new SaxesParser({
    xmlns: namespaces,
    defaultXMLVersion: version,
    forceXMLVersion: true,
  });
  let depth = 0;
  parser.on("opentag", ({ name, attributes }) => {
    depth++;
    const pairs = Object.entries(attributes).map(
      ([key, attribute]): AttributePair => [
        key,
        typeof attribute === "string" ? attribute : attribute.value,
      ],
    );
    writer.start(name, pairs);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    writer.end(name);
  });
  parser.on("text", (text) => depth > 0 && writer.text(text));
  parser.on("cdata", (text) => writer.text(text));
  parser.on("processinginstruction", ({ target, body }) => writer.instruction(target, body));
  parser.on("doctype", (doctype) => {
    for (const [, target, data] of doctype.matchAll(SUBSET_TOKEN)) {
      if (target !== undefined) writer.instruction(target, data);
    }
  });
  const decoder = new TextDecoder("utf-8", { fatal: true });
  parser.write(typeof input === "string" ? input : decoder.decode(input)).close();
  return writer.toString();
}

/**
 * The canonical form according to libxml2, with the internal subset applied and nothing external
 * loaded. Throws if libxml2 refuses the document.
 */
export function libxmlCanonical(input: string | Uint8Array): string {
  // Against XML 1.0 §2.11, libxml2 leaves a CRLF in an entity's value as two characters.
  const bytes =
    typeof input === "string" ? utf8(input.replace(ENTITY_WITH_VALUE, toLineFeeds)) : input;
  const encoding = typeof input === "string" ? "utf-8" : undefined;
  const document = XmlDocument.fromBuffer(bytes, { option: LIBXML_OPTIONS, encoding });
  try {
    // Its output has entities expanded and defaults written out, which saxes can then read.
    // It is taken as bytes, because `toString` drops a U+FEFF that starts one of its buffers.
    const parts: Uint8Array[] = [];
    const write = (part: Uint8Array): number => {
      parts.push(part.slice());
      return part.length;
    };
    document.save({ write, close: () => true }, { format: false, encoding: "utf-8" });
    return saxesCanonical(Buffer.concat(parts), { namespaces: false });
  } finally {
    document.dispose();
  }
}

/** The canonical form according to saxes, or to libxml2 where a DTD or an encoding needs it. */
export function oracleCanonical(input: string | Uint8Array): string {
  const text = typeof input === "string" ? input : new TextDecoder().decode(input);
  const needsLibxml = /<!DOCTYPE|\ufffd|encoding\s*=\s*["'](?!utf-8)/i.test(text);
  return needsLibxml ? libxmlCanonical(input) : saxesCanonical(input);
}
