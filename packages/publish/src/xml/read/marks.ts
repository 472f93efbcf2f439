import { type Fault, show } from "../../errors.js";
import { parseBoolean } from "../../types/spellings.js";
import { localOf, SCAN_NAMESPACE, XSI_NAMESPACE } from "../names.js";
import type { Source } from "./source.js";

/** What the reserved attributes of a start tag say. docs/stored-forms.md describes them. */
export class Marks {
  id: string | undefined = undefined;
  ref: string | undefined = undefined;
  /** The value of `xsi:type`. */
  type: string | undefined = undefined;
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

export const NO_MARKS = /* @__PURE__ */ new Marks();

/** The marks of the start tag under the cursor. Most tags have none, and share one object. */
export function readMarks(source: Source): Marks {
  const { cursor } = source;
  let marks: Marks | undefined;
  for (let index = 0, count = cursor.attributeCount; index < count; index++) {
    const uri = source.attributeNamespace(index);
    if (uri === null || (uri !== SCAN_NAMESPACE && uri !== XSI_NAMESPACE)) continue;
    const local = localOf(cursor.attributeName(index));
    const value = cursor.attributeValue(index);
    marks ??= new Marks();
    if (uri === SCAN_NAMESPACE) marks.add(local, value);
    else if (local === "nil") marks.isNil = parseBoolean(value) === true;
    else if (local === "type") marks.type = value;
  }
  return marks ?? NO_MARKS;
}
