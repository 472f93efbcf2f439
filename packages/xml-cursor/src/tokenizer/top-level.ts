// What stands outside the root element: the start of a document, and text that should not be there.
import type { XmlError } from "../errors.js";
import { DOCUMENT, FOLLOWING } from "../tape/layout.js";
import type { Tape } from "../tape/tape.js";
import { isAtDeclaration, readDocumentDeclaration } from "./declaration.js";
import type { Source } from "./source.js";
import { isBlank, MARKUP_STOP, skipPlain } from "./units.js";

/** Recovery looks this far for a declaration that blanks have pushed from the start. */
const MAX_LEADING_BLANKS = 1024;

const BYTE_ORDER_MARK = 0xfeff;

function strayMark(source: Source, at: number): XmlError {
  const reason = "A byte order mark is allowed only at the very start";
  const error = source.error("text-outside-root", reason, at);
  error.losesData = false;
  return error;
}

/** Reads the start of the input, with the declaration if there is one. */
export function openFirstDocument(source: Source, tape: Tape): void {
  let mark = -1;
  for (let unit = source.peek(); source.at < MAX_LEADING_BLANKS; unit = source.peek()) {
    if (unit === BYTE_ORDER_MARK && mark < 0) mark = source.at;
    else if (!isBlank(unit)) break;
    source.at++;
  }
  if (!isAtDeclaration(source)) source.at = 0;
  else if (mark >= 0) source.report(strayMark(source, mark));
  else if (source.at > 0) {
    source.fault(
      "misplaced-declaration",
      "Nothing may come before the XML declaration, not even blanks",
    );
  }
  openDocument(source, tape, DOCUMENT);
}

/** Reads the declaration, if one is next, and sets the rules for what follows. */
function openDocument(source: Source, tape: Tape, head: number): void {
  const start = source.at;
  const detected = source.options.encoding === undefined ? source.input.feed.encoding : undefined;
  source.version = "1.0";
  source.dtd = undefined;
  source.declaration = readDocumentDeclaration(source, detected);
  source.isStandalone = source.declaration?.standalone === "yes";
  source.version = source.declaration?.version ?? "1.0";
  if (source.versionStop !== 0) source.window.useXml11Lines();
  // One decoder serves the whole input, but a document that names no encoding is in Unicode.
  if (head & FOLLOWING && !source.declaration?.encoding && detected?.startsWith("utf") === false) {
    source.fault(
      "encoding-mismatch",
      `The declaration must give "encoding", as the input is ${detected}`,
      start,
    );
  }
  tape.add(head, start, source.at, 0);
}

/** Begins the next document if its declaration is next, with or without a byte order mark. */
export function openFollowingDocument(source: Source, tape: Tape): boolean {
  if (!source.options.multipleDocuments || source.frame) return false;
  const start = source.at;
  source.accept("\uFEFF");
  const isNext = isAtDeclaration(source);
  if (isNext) openDocument(source, tape, DOCUMENT | FOLLOWING);
  else source.at = start;
  return isNext;
}

/** Returns whether recovery is to keep the text. A lone mark or forbidden char is none. */
export function reportStrayText(source: Source, hasSeenElement: boolean): boolean {
  const isMark = source.peek() === BYTE_ORDER_MARK;
  if (isMark || skipPlain(source.text, source.at, source.at + 1, MARKUP_STOP) === source.at) {
    source.report(isMark ? strayMark(source, source.at) : source.forbiddenChar());
    source.at++;
    return false;
  }
  source.fault(
    "text-outside-root",
    `Text is not allowed ${hasSeenElement ? "after" : "before"} the root element`,
  );
  return true;
}
