export { decimalChars, hexChars, octalChars, whiteChars } from "./chars/ascii-sets.js";
export { CharMap } from "./chars/char-map.js";
export { CharRange } from "./chars/char-range.js";
export { CharSwitch } from "./chars/char-switch.js";
export { type CharTester, isCharTester } from "./chars/char-tester.js";
export {
  isXmlName,
  isXmlNCName,
  isXmlQName,
  xml11Chars,
  xml11RestrictedChars,
  xmlBlankChars,
  xmlChars,
  xmlNameChars,
  xmlNameStartChars,
} from "./chars/xml.js";
export { caretExcerpt } from "./excerpt.js";
export {
  isXsdDecimal,
  isXsdFiniteDouble,
  isXsdInteger,
  parseXsdDuration,
  parseXsdMoment,
  trimXmlBlanks,
  type XsdDuration,
  type XsdMoment,
  type XsdMomentType,
} from "./lexical/index.js";
export type { Position } from "./position.js";
export { ScanError } from "./scan-error.js";
export type { Pos } from "./scanner/reader.js";
export { type Delimited, Scanner } from "./scanner/scanner.js";
export { type Appender, cont, type Step, type StepResult, stop } from "./scanner/step.js";
export { type EscapePairs, escapeText as escape, unEscape } from "./strings/escapes.js";
export { bySeparated, nextSeparated } from "./strings/fields.js";
export { byLine, lineCount, nextLine, readEol, skipEol } from "./strings/lines.js";
export { detach, internalize } from "./strings/memory.js";
export { nullTerminated } from "./strings/null-terminated.js";
export { bySlice, canRead, nextSlice } from "./strings/slices.js";
export type { ScanSource } from "./strings/source.js";
export {
  byWord,
  nextWord,
  nextWordUntil,
  readDecNumber,
  readHexNumber,
  skipWord,
  skipWordUntil,
  stripLeftWhites,
  wordCount,
} from "./strings/words.js";
export { SuffixArray } from "./words/suffix-array.js";
export type { VisitOptions, Visitor, WordNode } from "./words/word-node.js";
