// Comments, CDATA sections and processing instructions. When one is never closed, recovery takes
// the rest of the text as its content.
import { GREATER_THAN } from "../ascii.js";
import { quote, type XmlErrorCode } from "../errors.js";
import { CDATA, COMMENT, INSTRUCTION, NAME_SHIFT, STORED } from "../tape/layout.js";
import type { Tape } from "../tape/tape.js";
import { classify, readLiteralText } from "./char-data.js";
import type { Source } from "./source.js";
import { MARKUP_STOP } from "./units.js";

const DEFAULT_FIELDS =
  /^(?:\s+(?:version\s*=\s*["']1\.0|encoding\s*=\s*["']utf-?8|standalone\s*=\s*["']no)["']){0,3}\s*$/i;

/** Gives the offset of `closer`, or the end of the text if the markup at `start` has none. */
function findCloser(
  source: Source,
  closer: string,
  start: number,
  code: XmlErrorCode,
  subject: string,
): number {
  const end = source.find(closer, source.at);
  if (end < 0) {
    source.fault(code, `${subject} has no closing "${closer}"`, start);
    return source.text.length;
  }
  source.checkTokenLength(end + closer.length);
  return end;
}

function passCloser(source: Source, end: number, closer: string): void {
  source.at = Math.min(end + closer.length, source.text.length);
}

/** Moves into the comment that is next and gives the end of its body. XML 1.0 §2.5, rule [15]. */
function openComment(source: Source): number {
  const start = source.at;
  source.at += "<!--".length;
  const end = findCloser(source, "-->", start, "unclosed-comment", "The comment");
  // The rule bans "--" in the body, so the first pair has to be the one that closes it.
  const hyphens = source.text.indexOf("--", source.at);
  if (hyphens >= 0 && hyphens < end && source.peekAt(hyphens + 2) !== GREATER_THAN) {
    source.fault("double-hyphen-in-comment", 'A comment cannot hold "--"', hyphens);
  }
  return end;
}

function addBody(source: Source, tape: Tape, kind: number, start: number, end: number): void {
  const flag = end === source.text.length ? STORED : classify(source, source.at, end, MARKUP_STOP);
  const stored = flag === STORED ? tape.store(readLiteralText(source, end)) : 0;
  passCloser(source, end, kind === COMMENT ? "-->" : "]]>");
  tape.add(kind | flag, start, source.at, stored);
}

export function tokenizeComment(source: Source, tape: Tape): void {
  const start = source.at;
  addBody(source, tape, COMMENT, start, openComment(source));
}

/** Checks a comment in the DTD, where it makes no node. */
export function skipComment(source: Source): void {
  const end = openComment(source);
  readLiteralText(source, end);
  passCloser(source, end, "-->");
}

/** XML 1.0 §2.7, rule [18]. */
export function tokenizeCdata(source: Source, tape: Tape): void {
  const start = source.at;
  source.at += "<![CDATA[".length;
  addBody(
    source,
    tape,
    CDATA,
    start,
    findCloser(source, "]]>", start, "unclosed-cdata", "The CDATA section"),
  );
}

/** A processing instruction. */
export interface Instruction {
  readonly target: string;
  readonly data: string;
}

/** XML 1.0 §2.6, rule [16]. Gives `undefined`, after a report, if there is no target. */
export function readInstruction(source: Source): Instruction | undefined {
  const start = source.at;
  source.at += "<?".length;
  const target = source.readName();
  if (target === "") {
    source.report(source.unexpected("malformed-instruction", 'a name after "<?"'));
    return undefined;
  }
  if (isReservedTarget(target)) {
    const reason =
      target === "xml"
        ? "The XML declaration must be at the very start"
        : `The name ${quote(target)} is reserved; the XML declaration starts with "<?xml"`;
    const error = source.error("misplaced-declaration", reason, start);
    error.losesData = !(source.options.processBadDocument && declaresOnlyDefaults(source));
    source.report(error);
  } else if (target.includes(":") && source.options.namespaces !== false) {
    source.fault(
      "invalid-qualified-name",
      `The target ${quote(target)} cannot have a colon`,
      start + 2,
    );
  }
  if (!source.skipBlanks() && !source.lookingAt("?>")) {
    source.report(source.unexpected("malformed-instruction", 'a blank or "?>"'));
  }
  const end = findCloser(source, "?>", start, "unclosed-instruction", "The processing instruction");
  const data = readLiteralText(source, end);
  passCloser(source, end, "?>");
  return { target, data };
}

/** Whether the rest of a misplaced declaration says no more than holds without it. */
function declaresOnlyDefaults(source: Source): boolean {
  const end = source.find("?>", source.at);
  return end >= 0 && !source.versionStop && DEFAULT_FIELDS.test(source.text.slice(source.at, end));
}

function isReservedTarget(target: string): boolean {
  return target.length === 3 && target.toLowerCase() === "xml";
}

/** Returns false if recovery is to keep what was read as text. */
export function tokenizeInstruction(source: Source, tape: Tape): boolean {
  const start = source.at;
  const instruction = readInstruction(source);
  // A misplaced declaration has been reported, and is no node.
  if (instruction && !isReservedTarget(instruction.target)) {
    const head = (source.names.idOf(instruction.target) << NAME_SHIFT) | INSTRUCTION | STORED;
    tape.add(head, start, source.at, tape.store(instruction.data));
  }
  return instruction !== undefined;
}
