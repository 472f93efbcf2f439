// Text and attribute values. Most are left in the source, for the reader to cut out on request.
// The rest (entities, faults) are built here.
import {
  AMPERSAND,
  CARRIAGE_RETURN,
  GREATER_THAN,
  LESS_THAN,
  LINE_FEED,
  SPACE,
  TAB,
} from "../ascii.js";
import { ESCAPED, INDENT, MAX_INDENT, STORED, TEXT } from "../tape/layout.js";
import type { Tape } from "../tape/tape.js";
import { TextBuilder } from "../text-builder.js";
import { leaveEntity } from "./entities.js";
import { beginValue, PartsBuilder, storeValue } from "./kept-references.js";
import { builtInReferenceEnd, readReference } from "./references.js";
import type { Source } from "./source.js";
import {
  isXml11LineEnd,
  MARKUP_STOP,
  NEXT_LINE,
  skipPlain,
  TEXT_STOP,
  VALUE_STOP,
} from "./units.js";

function endsCdata(text: string, greaterThan: number): boolean {
  return greaterThan >= 2 && text.startsWith("]]", greaterThan - 2);
}

/**
 * Gives the tape flag for the source from `from` to `to`: none, ESCAPED, or STORED if its value
 * has to be built. `kind` is the stop flag for that kind of source.
 */
export function classify(
  source: Pick<Source, "text" | "frame" | "versionStop">,
  from: number,
  to: number,
  kind: number,
): number {
  const { text, versionStop } = source;
  const stop = kind | versionStop;
  let flag = 0;
  for (let at = skipPlain(text, from, to, stop); at < to; at = skipPlain(text, at, to, stop)) {
    const unit = text.charCodeAt(at);
    if (unit === GREATER_THAN) {
      if (endsCdata(text, at++)) return STORED;
      continue;
    }
    if (unit === AMPERSAND) at = builtInReferenceEnd(text, at, versionStop);
    else at = unit === CARRIAGE_RETURN || unit === LINE_FEED || unit === TAB ? at + 1 : -1;
    // In an entity a CR came from a reference, so the usual unescaping would be wrong.
    if (at < 0 || source.frame) return STORED;
    flag = ESCAPED;
  }
  return flag;
}

/** Reads a line end other than LF, or a char that XML forbids, and gives what stands for it. */
export function readIrregularChar(source: Source): string {
  const { text, frame } = source;
  // An internal entity was checked where it was declared, so this came from a reference.
  if (frame && !frame.entity.loaded) return text[source.at++];
  const unit = text.charCodeAt(source.at);
  if (unit !== CARRIAGE_RETURN && !isXml11LineEnd(unit)) {
    const reread = source.rereading.run(source);
    if (reread) return reread;
    source.report(source.forbiddenChar());
    source.at++;
    return "\uFFFD";
  }
  const next = text.charCodeAt(++source.at);
  const isPair = next === LINE_FEED || (next === NEXT_LINE && source.versionStop);
  if (unit === CARRIAGE_RETURN && isPair) source.at++;
  return "\n";
}

/** Adds the plain run that is next to `value`. Returns whether it stopped before `end`. */
export function copyPlain(source: Source, value: TextBuilder, end: number, stop: number): boolean {
  const from = source.at;
  source.at = skipPlain(source.text, from, end, stop | source.versionStop);
  value.add(source.text.slice(from, source.at));
  if (value.length > source.limits.tokenLength) throw source.tokenTooLong();
  return source.at < end;
}

/** Reads up to `end` as text in which no markup or reference counts. */
export function readLiteralText(source: Source, end: number): string {
  const value = new TextBuilder();
  while (copyPlain(source, value, end, MARKUP_STOP)) value.add(readIrregularChar(source));
  return value.toString();
}

/** Reads an attribute value up to `end`, with all its entities. XML 1.0 §3.3.3. */
export function readAttributeValue(
  source: Source,
  end: number,
  value: TextBuilder = new TextBuilder(),
): TextBuilder {
  const ownFrame = source.frame;
  for (;;) {
    if (!source.frame)
      source.valueLengths?.set(source.window.start.offset + source.at, value.length);
    const isOwn = source.frame === ownFrame;
    if (!copyPlain(source, value, isOwn ? end : source.text.length, VALUE_STOP)) {
      if (isOwn) return value;
      source.leave();
      continue;
    }
    const unit = source.peek();
    if (unit === AMPERSAND) readReference(source, value, true);
    else if (unit === LESS_THAN) {
      source.fault("less-than-in-attribute", 'An attribute value cannot hold "<"; write "&lt;"');
      source.at++;
      value.add("<");
    } else if (unit === TAB || unit === LINE_FEED) {
      source.at++;
      value.add(" ");
    } else {
      const char = readIrregularChar(source);
      value.add(char === "\r" || char === "\n" ? " " : char);
    }
  }
}

/** Reads on to the next markup, in and out of entities, so that a run of text is one node. */
export function buildText(source: Source, tape: Tape, beginning: string, begunAt: number): void {
  const start = source.frame?.documentStart ?? begunAt;
  const value = beginValue(source);
  value.add(beginning);
  for (;;) {
    if (!source.frame)
      source.valueLengths?.set(source.window.start.offset + source.at, value.length);
    if (!copyPlain(source, value, source.text.length, TEXT_STOP)) {
      if (!source.frame) break;
      leaveEntity(source, "An element");
      continue;
    }
    const unit = source.peek();
    if (unit === LESS_THAN) break;
    if (unit === AMPERSAND) readReference(source, value, false);
    else if (unit === GREATER_THAN) {
      if (endsCdata(source.text, source.at)) {
        source.fault("cdata-end-in-text", 'Text cannot hold "]]>"; write "]]&gt;"', source.at - 2);
      }
      source.at++;
      value.add(">");
    } else value.add(readIrregularChar(source));
  }
  if (value.length === 0 && !(value instanceof PartsBuilder && value.hasReference)) return;
  tape.writeIn(source.window, undefined, source.names.names);
  tape.add(TEXT | STORED, start, source.frame?.documentEnd ?? source.at, storeValue(tape, value));
}

/** Gives EXTRA for text that can be flagged INDENT, or else -1. */
function measureIndent(text: string, start: number, end: number): number {
  if (text.charCodeAt(start) !== LINE_FEED || end - start - 1 > MAX_INDENT) return -1;
  const filler = text.charCodeAt(end - 1) === TAB ? TAB : SPACE;
  for (let at = start + 1; at < end; at++) if (text.charCodeAt(at) !== filler) return -1;
  return ((end - start - 1) << 1) | (filler === TAB ? 1 : 0);
}

/** Tokenizes the document's text that is next, whose own source ends at `end`. */
export function tokenizeText(source: Source, tape: Tape, end: number): void {
  const start = source.at;
  const indent = measureIndent(source.text, start, end);
  const flag = indent >= 0 ? INDENT : classify(source, start, end, TEXT_STOP);
  if (flag === STORED) {
    buildText(source, tape, "", start);
    return;
  }
  tape.add(TEXT | flag, start, end, indent);
  source.at = end;
}
