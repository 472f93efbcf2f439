import { detach } from "@scan/core";
import { encodingName } from "@scan/lexers";
import { QUESTION_MARK } from "../ascii.js";
import { quote } from "../errors.js";
import type { Source } from "./source.js";
import { isBlank } from "./units.js";

/** What an XML declaration or text declaration says. */
export interface Declaration {
  version?: string;
  encoding?: string;
  standalone?: string;
}

/** XML 1.0 §2.8, rules [24] to [26], [32], [80] and [81], in the order that they must come. */
const FIELDS = ["version", "encoding", "standalone"] as const;
const VALUES = [/^1\.\d+$/, /^[A-Za-z][\w.-]*$/, /^(?:yes|no)$/];
const FIELD = /[ \t\r\n]+([a-z]+)[ \t\r\n]*=[ \t\r\n]*(?:"([^">]*)"|'([^'>]*)')/y;

/** A longer declaration is not remembered. */
const USUAL_LENGTH = 100;

/** The last faultless declaration of a document. Small messages mostly repeat theirs. */
let last: { text: string; detected: string | undefined; declaration: Declaration } | undefined;

export function isAtDeclaration(source: Source): boolean {
  if (!source.lookingAt("<?xml")) return false;
  const next = source.peekAt(source.at + "<?xml".length);
  return isBlank(next) || next === QUESTION_MARK;
}

function checkEncoding(source: Source, label: string, actual: string, at: number): void {
  const declared = encodingName(label, source.options.codecs);
  if (actual === declared || actual === `${declared}le` || actual === `${declared}be`) return;
  const remedy = 'name the right one in the "encoding" option';
  if (declared === undefined) {
    source.rereading.hasUnknownLabel = true;
    source.fault(
      "unsupported-encoding",
      `The declared encoding ${quote(label)} is unknown here; ${remedy}, or supply it in "codecs"`,
      at,
    );
  } else {
    const reason = `The declared encoding is ${quote(label)}, but the first bytes are ${actual.toUpperCase()}; ${remedy}`;
    source.fault("encoding-mismatch", reason, at);
  }
}

/**
 * Reads the declaration of the document or of an external entity, if one is next. `detected` is
 * the encoding that it must agree with, if any.
 */
export function readDeclaration(
  source: Source,
  detected: string | undefined,
): Declaration | undefined {
  if (!isAtDeclaration(source)) return undefined;
  const { text, at: start } = source;
  const isEntity = source.frame !== undefined;
  const close = source.find(">", start);
  const declaration: Declaration = {};
  const order = isEntity ? "version and then encoding" : "version, then encoding, then standalone";
  let lastField = -1;

  source.at += "<?xml".length;
  for (;;) {
    FIELD.lastIndex = source.at;
    const match = FIELD.exec(text);
    if (!match) break;
    const end = FIELD.lastIndex;
    const value = match[2] ?? match[3];
    const valueStart = end - 1 - value.length;
    const field = FIELDS.indexOf(match[1] as keyof Declaration);
    source.skipBlanks();
    if (field <= lastField || (isEntity && field === 2)) {
      source.fault("malformed-declaration", `The declaration takes only ${order}`);
    } else if (!VALUES[field].test(value)) {
      source.fault(
        "malformed-declaration",
        `${quote(value)} is not allowed as "${FIELDS[field]}"`,
        valueStart,
      );
    } else if (field === 1 && detected !== undefined) {
      checkEncoding(source, value, detected, valueStart);
    } else if (field === 0 && isEntity && value === "1.1" && source.version !== value) {
      source.fault(
        "malformed-declaration",
        "An XML 1.0 document cannot use an XML 1.1 entity",
        valueStart,
      );
    }
    if (field >= 0) declaration[FIELDS[field]] ??= detach(value);
    lastField = Math.max(field, lastField);
    source.at = end;
  }

  source.skipBlanks();
  const required = isEntity ? "encoding" : "version";
  if (!source.lookingAt("?>")) {
    source.report(
      source.unexpected("malformed-declaration", 'a field such as encoding="UTF-8", or "?>"'),
    );
  } else if (declaration[required] === undefined) {
    source.fault("malformed-declaration", `The declaration must give "${required}"`, start);
  }
  source.at = close < 0 ? text.length : close + 1;
  return declaration;
}

/** Stands in for `readDeclaration` at the start of a document. */
export function readDocumentDeclaration(
  source: Source,
  detected: string | undefined,
): Declaration | undefined {
  const { text, at: start } = source;
  // V8 searches a slice several times as fast as it runs `startsWith`.
  const opening = text.slice(start, start + (last?.text.length ?? 0));
  if (last && last.detected === detected && opening.includes(last.text)) {
    source.at += last.text.length;
    return last.declaration;
  }
  const declaration = readDeclaration(source, detected);
  if (
    declaration &&
    source.faults.met === 0 &&
    !source.options.codecs &&
    source.at < USUAL_LENGTH
  ) {
    last = { text: detach(text.slice(start, source.at)), detected, declaration };
  }
  return declaration;
}
