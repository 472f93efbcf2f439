import type { Attribute, Cursor } from "@scan/xml-cursor";
import type { ObjectFlags } from "../definitions/object-flags.js";
import { printJson } from "../io/json-text.js";
import type { TextOutput } from "../io/text-output.js";
import { withMendedComments } from "./mending.js";

/** Prints a match, and ends the line. */
export type Printer<Match> = (match: Match) => void;

/** The flags that choose what a match is printed as. */
export interface Forms extends ObjectFlags {
  readonly xml?: boolean;
  readonly text?: boolean;
  readonly json?: boolean;
  readonly ndjson?: boolean;
  readonly namespaces: boolean;
  readonly recover?: boolean;
}

/** Prints a match as XML, with the namespace declarations that it needs to stand alone. */
async function xmlPrinter(output: TextOutput, flags: Forms): Promise<Printer<Cursor>> {
  const { writeCursor } = await import("@scan/xml-writer");
  const writerFor = (await import("./piece-writer.js")).pieceWriters(output, flags.namespaces);
  return (match) => {
    const writer = writerFor(match.xmlVersion);
    writeCursor(writer, flags.recover ? withMendedComments(match) : match);
    writer.writeText("\n").flush();
  };
}

async function objectPrinter(output: TextOutput, flags: Forms): Promise<Printer<Cursor>> {
  const { readObject } = await import("@scan/publish");
  const options = (await import("./object-options.js")).checkedObjectOptions(flags);
  return (match) => printJson(output, readObject(match, options));
}

/** Prints the text below a match a node at a time, so that a huge match needs no huge string. */
function textPrinter(output: TextOutput): Printer<Cursor> {
  return (match) => {
    while (match.read()) if (match.kind === "text") output.write(match.content);
    output.write("\n");
  };
}

function openJsonElement(element: Cursor): string {
  const { name, namespaceURI, attributeCount } = element;
  let json = `{"name":${JSON.stringify(name)},`;
  if (namespaceURI !== null) json += `"namespace":${JSON.stringify(namespaceURI)},`;
  json += '"attributes":{';
  for (let index = 0; index < attributeCount; index++) {
    const key = JSON.stringify(element.attributeName(index));
    json += `${index > 0 ? "," : ""}${key}:${JSON.stringify(element.attributeValue(index))}`;
  }
  return `${json}},"children":[`;
}

/**
 * Prints `{ name, namespace?, attributes, children }`, where a child is such an object or a string.
 * Text that only CDATA marks, comments or instructions divide is one string.
 */
function treePrinter(output: TextOutput): Printer<Cursor> {
  return (match) => {
    let last: "start" | "text" | "end" = "start";
    do {
      const { kind } = match;
      const text = kind === "text" ? match.content : "";
      const comma = last === "start" ? "" : ",";
      const quote = last === "text" ? '"' : "";
      if (kind === "elementStart") {
        output.write(quote + comma + openJsonElement(match));
        last = "start";
      } else if (kind === "elementEnd") {
        output.write(`${quote}]}`);
        last = "end";
      } else if (text !== "") {
        const unquoted = JSON.stringify(text).slice(1, -1);
        output.write(last === "text" ? unquoted : `${comma}"${unquoted}`);
        last = "text";
      }
    } while (match.read());
    output.write("\n");
  };
}

export async function elementPrinter(flags: Forms, output: TextOutput): Promise<Printer<Cursor>> {
  if (flags.text) return textPrinter(output);
  if (flags.json) return objectPrinter(output, flags);
  return flags.ndjson ? treePrinter(output) : xmlPrinter(output, flags);
}

/** An attribute as it stands in a tag. */
export function attributeMarkup({ name, value }: Pick<Attribute, "name" | "value">): string {
  const named: Record<string, string> = { "&": "&amp;", "<": "&lt;", '"': "&quot;" };
  const escaped = value.replace(
    /[&<"\p{Cc}]/gu,
    (char) => named[char] ?? `&#${char.charCodeAt(0)};`,
  );
  return `${name}="${escaped}"`;
}

export function attributePrinter(flags: Forms, output: TextOutput): Printer<Attribute> {
  if (flags.json) return ({ value }) => printJson(output, value);
  if (flags.xml) return (attribute) => output.write(`${attributeMarkup(attribute)}\n`);
  if (!flags.ndjson) return ({ value }) => output.write(`${value}\n`);
  return ({ name, namespaceURI, value }) =>
    printJson(output, { name, namespace: namespaceURI ?? undefined, value });
}
