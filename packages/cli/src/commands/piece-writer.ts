import { Writer } from "@scan/xml-writer";
import type { TextOutput } from "../io/text-output.js";

/** Writers for pieces of documents. Each follows its version of XML, but prints no declaration. */
export function pieceWriters(
  output: TextOutput,
  namespaces: boolean,
): (version: string | null | undefined) => Writer {
  const open = (version: string): Writer => {
    let isPrinting = false;
    const sink = { write: (text: string) => isPrinting && output.write(text) };
    const writer = new Writer(sink, { fragment: true, namespaces });
    writer.writeXMLDeclaration({ version }).flush();
    isPrinting = true;
    return writer;
  };
  const [usual, newer] = ["1.0", "1.1"].map(open);
  return (version) => (version === "1.1" ? newer : usual);
}
