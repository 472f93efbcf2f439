import { canonical } from "@scan/testkit";
import { Cursor, type CursorOptions, XmlError, type XmlInput } from "@scan/xml-cursor";

/** The canonical form of a document, or the XmlError that refused it. Other errors are thrown. */
export function outcomeOf(input: XmlInput, options: CursorOptions): string | XmlError {
  try {
    return canonical(new Cursor(input, options));
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
}
