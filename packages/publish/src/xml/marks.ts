import type { Cursor } from "@scan/xml-cursor";
import { type Fault, show } from "../errors.js";
import { parseBoolean } from "../types/spellings.js";
import { SCAN_NAMESPACE, XSI_NAMESPACE } from "./names.js";

/** What the reserved attributes of a start tag say. docs/stored-forms.md describes them. */
export class Marks {
  id: string | undefined = undefined;
  ref: string | undefined = undefined;
  isNil = false;
  isEscaped = false;
  isEmptyList = false;
  isEmptyText = false;
  /** Set by an attribute that only a later release knows. */
  fault: Fault | undefined = undefined;

  add(local: string, value: string): void {
    if (local === "id") this.id = value;
    else if (local === "ref") this.ref = value;
    else if (local === "escaped" && value === "true") this.isEscaped = true;
    else if (local === "list" && value === "empty") this.isEmptyList = true;
    else if (local === "text" && value === "empty") this.isEmptyText = true;
    else if (local !== "format" || value !== "1") {
      const problem = `the mark ${show(local)} = ${show(value)} needs a later release of @scan/publish`;
      this.fault = { code: "unsupported-format", problem, value };
    }
  }
}

export const NO_MARKS = new Marks();

/** The marks of the start tag under the cursor. Most tags have none, and share one object. */
export function readMarks(cursor: Cursor): Marks {
  let marks: Marks | undefined;
  for (let index = 0, count = cursor.attributeCount; index < count; index++) {
    const uri = cursor.attributeNamespaceURI(index);
    if (uri === null) continue;
    if (uri === SCAN_NAMESPACE) {
      marks ??= new Marks();
      marks.add(cursor.attributeLocalName(index), cursor.attributeValue(index));
    } else if (uri === XSI_NAMESPACE && cursor.attributeLocalName(index) === "nil") {
      marks ??= new Marks();
      marks.isNil = parseBoolean(cursor.attributeValue(index)) === true;
    }
  }
  return marks ?? NO_MARKS;
}
