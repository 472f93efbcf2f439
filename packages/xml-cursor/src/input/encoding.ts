import { type Codecs, encodingName, TextFeed } from "@scan/lexers";
import { GREATER_THAN, LESS_THAN, QUESTION_MARK, SPACE } from "../ascii.js";
import { quote, startOf, XmlError } from "../errors.js";

/** How far into the bytes a declaration is looked for. */
const SNIFF_LENGTH = 4096;
const DECLARED_ENCODING = /^\s*<\?xml\s(?:[^>]*\s)?encoding\s*=\s*["']([\w.:-]+)["']/;

// The bytes before the first ">" of the last document, and its label. Messages repeat them.
let lastOpening: number[] = [];
let lastLabel: string | undefined;

function unsupported(reason: string, file: string | undefined): XmlError {
  return new XmlError("unsupported-encoding", reason, startOf(file));
}

/** Names an encoding that the first four bytes show and that only a codec decodes. */
function foreignEncoding(head: Uint8Array): string | undefined {
  switch ((head[0] << 24) | (head[1] << 16) | (head[2] << 8) | head[3]) {
    case 0x0000feff:
    case 0xfffe0000 | 0:
    case 0x0000003c:
    case 0x3c000000:
      return "UTF-32";
    case 0x4c6fa794:
      return "EBCDIC";
    default:
      return undefined;
  }
}

/** A label that cannot be right is reported, with its position, when the declaration is read. */
function labelled(label: string | undefined, codecs: Codecs | undefined): string {
  if (label === undefined || label === "UTF-8") return "utf-8";
  const declared = encodingName(label, codecs);
  return declared && !/^utf-(?:16|32)/.test(declared) ? declared : "utf-8";
}

/** The encoding of bytes with no byte order mark, or `undefined` if it takes more to tell. */
function sniff(head: Uint8Array, ended: boolean, codecs: Codecs | undefined): string | undefined {
  if ((head[0] === 0) !== (head[1] === 0) && head.length > 1) {
    return head[0] === 0 ? "utf-16be" : "utf-16le";
  }
  if (head[0] > SPACE && (head[0] !== LESS_THAN || head[1] !== QUESTION_MARK)) return "utf-8";
  const limit = Math.min(head.length, SNIFF_LENGTH);
  let end = 0;
  const sharedLimit = Math.min(limit, lastOpening.length);
  while (end < sharedLimit && head[end] === lastOpening[end]) end++;
  if (end === lastOpening.length && head[end] === GREATER_THAN) return labelled(lastLabel, codecs);
  while (end < limit && head[end] !== GREATER_THAN) end++;
  if (end === head.length && !ended) return undefined;

  lastOpening = [...head.subarray(0, end)];
  lastLabel = DECLARED_ENCODING.exec(String.fromCharCode(...lastOpening))?.[1];
  return labelled(lastLabel, codecs);
}

/** A feed that decodes bytes as `override`, or else as XML 1.0 Appendix F finds. */
export function createFeed(
  override: string | undefined,
  file: string | undefined,
  codecs?: Codecs,
): TextFeed {
  const detect = (
    head: Uint8Array,
    marked: string | undefined,
    ended: boolean,
  ): string | undefined => {
    if (override !== undefined) {
      if (encodingName(override, codecs)) return override;
      throw unsupported(`The "encoding" option names ${quote(override)}, which is unknown`, file);
    }
    if (head.length < 4 && !ended) return undefined;
    const name = head.length >= 4 && foreignEncoding(head);
    if (!name) return marked ?? sniff(head, ended, codecs);
    if (name === "UTF-32" && encodingName(name, codecs))
      return head[0] === 0 ? "utf-32be" : "utf-32le";
    throw unsupported(
      `The input is in ${name}, which the "encoding" option can name only if "codecs" has it; or else convert it to UTF-8`,
      file,
    );
  };
  return new TextFeed({
    detect,
    codecs,
    cutAfter: ">",
  });
}
