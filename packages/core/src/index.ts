export { decimalChars, hexChars, octalChars, whiteChars } from "./chars/ascii-sets.js";
export { CharMap } from "./chars/char-map.js";
export { CharRange } from "./chars/char-range.js";
export { CharSwitch } from "./chars/char-switch.js";
export {
  isXmlName,
  isXmlNCName,
  isXmlQName,
  xmlBlankChars,
  xmlChars,
  xmlNameChars,
  xmlNameStartChars,
} from "./chars/xml.js";
export { caretExcerpt } from "./excerpt.js";
export type { Position } from "./position.js";
export { ScanError } from "./scan-error.js";
