import type { Cursor } from "@scan/xml-cursor";
import type { TextOutput } from "../io/text-output.js";

/** Prints the element that the cursor is on, and ends the line. */
export type MatchPrinter = (match: Cursor) => void;

/** Prints a match as XML, with the namespace declarations that it needs to stand alone. */
export async function xmlPrinter(output: TextOutput): Promise<MatchPrinter> {
  const { Writer, writeCursor } = await import("@scan/xml-writer");
  const writer = new Writer(output, { fragment: true });
  return (match) => {
    writeCursor(writer, match);
    writer.writeText("\n").flush();
  };
}

/** Prints the text below a match a node at a time, so that a huge match needs no huge string. */
export function textPrinter(output: TextOutput): MatchPrinter {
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
export function jsonPrinter(output: TextOutput): MatchPrinter {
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
