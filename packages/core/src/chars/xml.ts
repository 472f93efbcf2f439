import { CharSwitch } from "./char-switch.js";

/** The chars that a document may hold. XML 1.0 §2.2, rule [2]. */
export const xmlChars: CharSwitch = /* @__PURE__ */ CharSwitch.lazy(
  "\t",
  "\n",
  "\r",
  "[ ..\uD7FF]",
  "[\uE000..\uFFFD]",
  "[\u{10000}..\u{10FFFF}]",
);

/** The chars that an XML 1.1 document may hold, some only as references. XML 1.1 §2.2, rule [2]. */
export const xml11Chars: CharSwitch = /* @__PURE__ */ CharSwitch.lazy(xmlChars, "[\x01..\x1F]");

/** The controls that XML 1.1 allows only as references. XML 1.1 §2.2, rule [2a]. */
export const xml11RestrictedChars: CharSwitch = /* @__PURE__ */ CharSwitch.lazy(
  "[\x01..\x08]",
  "[\x0B..\x0C]",
  "[\x0E..\x1F]",
  "[\x7F..\x84]",
  "[\x86..\x9F]",
);

/** Space, `\t`, `\r` and `\n`. XML 1.0 §2.3, rule [3]. */
export const xmlBlankChars: CharSwitch = /* @__PURE__ */ CharSwitch.lazy(" ", "\t", "\r", "\n");

/** The chars that may begin a name, the colon among them. XML 1.0 §2.3, rule [4]. */
export const xmlNameStartChars: CharSwitch = /* @__PURE__ */ CharSwitch.lazy(
  ":",
  "_",
  "[A..Z]",
  "[a..z]",
  "[\u00C0..\u00D6]",
  "[\u00D8..\u00F6]",
  "[\u00F8..\u02FF]",
  "[\u0370..\u037D]",
  "[\u037F..\u1FFF]",
  "[\u200C..\u200D]",
  "[\u2070..\u218F]",
  "[\u2C00..\u2FEF]",
  "[\u3001..\uD7FF]",
  "[\uF900..\uFDCF]",
  "[\uFDF0..\uFFFD]",
  "[\u{10000}..\u{EFFFF}]",
);

/** The chars that may follow in a name. XML 1.0 §2.3, rule [4a]. */
export const xmlNameChars: CharSwitch = /* @__PURE__ */ CharSwitch.lazy(
  xmlNameStartChars,
  "-",
  ".",
  "[0..9]",
  "\u00B7",
  "[\u0300..\u036F]",
  "[\u203F..\u2040]",
);

function startsName(text: string, index: number): boolean {
  return xmlNameStartChars.has(text.codePointAt(index) ?? -1);
}

/** Whether `text` is a name, with any number of colons. XML 1.0 §2.3, rule [5]. */
export function isXmlName(text: string): boolean {
  return startsName(text, 0) && xmlNameChars.runEnd(text, 0, true) === text.length;
}

/** Whether `text` is a name without a colon. Namespaces in XML 1.0 §3, rule [4]. */
export function isXmlNCName(text: string): boolean {
  return isXmlName(text) && !text.includes(":");
}

/** Whether `text` is `local` or `prefix:local`. Namespaces in XML 1.0 §4, rule [7]. */
export function isXmlQName(text: string): boolean {
  if (!isXmlName(text)) return false;
  const colon = text.indexOf(":");
  return colon < 0 || (colon > 0 && startsName(text, colon + 1) && !text.includes(":", colon + 1));
}
