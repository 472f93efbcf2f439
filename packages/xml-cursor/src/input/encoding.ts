import { encodingName, TextFeed } from "@scan/lexers";
import { GREATER_THAN, LESS_THAN, QUESTION_MARK, SPACE } from "../ascii.js";
import { quote, startOf, XmlError } from "../errors.js";
import { decodeUtf8 } from "../kernel/kernel.js";

/** How far into the bytes a declaration is looked for. */
const SNIFF_LENGTH = 4096;
const DECLARED_ENCODING = /^\s*<\?xml\s(?:[^>]*\s)?encoding\s*=\s*["']([\w.:-]+)["']/;

// The bytes before the first ">" of the last document, and their verdict. Messages repeat them.
let lastOpening: number[] = [];
let lastEncoding = "utf-8";

function unsupported(reason: string, file: string | undefined): XmlError {
  return new XmlError("unsupported-encoding", reason, startOf(file));
}

/** Names an encoding that the first four bytes show and that no platform decodes. */
function undecodableEncoding(head: Uint8Array): string | undefined {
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

/** The encoding of bytes with no byte order mark, or `undefined` if it takes more to tell. */
function sniff(head: Uint8Array, ended: boolean): string | undefined {
  if ((head[0] === 0) !== (head[1] === 0) && head.length > 1) {
    return head[0] === 0 ? "utf-16be" : "utf-16le";
  }
  if (head[0] > SPACE && (head[0] !== LESS_THAN || head[1] !== QUESTION_MARK)) return "utf-8";
  const limit = Math.min(head.length, SNIFF_LENGTH);
  let end = 0;
  while (end < limit && head[end] === lastOpening[end]) end++;
  if (end === lastOpening.length && head[end] === GREATER_THAN) return lastEncoding;
  while (end < limit && head[end] !== GREATER_THAN) end++;
  if (end === head.length && !ended) return undefined;

  lastOpening = [...head.subarray(0, end)];
  const label = DECLARED_ENCODING.exec(String.fromCharCode(...lastOpening))?.[1];
  const declared = label && encodingName(label);
  // A label that cannot be right is reported, with its position, when the declaration is read.
  lastEncoding = declared && !declared.startsWith("utf-16") ? declared : "utf-8";
  return lastEncoding;
}

/** A feed that decodes bytes as `override`, or else as XML 1.0 Appendix F finds. */
export function createFeed(
  override: string | undefined,
  file: string | undefined,
  simd?: boolean,
): TextFeed {
  const detect = (
    head: Uint8Array,
    marked: string | undefined,
    ended: boolean,
  ): string | undefined => {
    if (override !== undefined) {
      if (encodingName(override)) return override;
      throw unsupported(`The "encoding" option names ${quote(override)}, which is unknown`, file);
    }
    if (head.length < 4 && !ended) return undefined;
    const name = head.length >= 4 && undecodableEncoding(head);
    if (!name) return marked ?? sniff(head, ended);
    throw unsupported(
      `The input is in ${name}, which neither detection nor the "encoding" option can decode; convert it to UTF-8`,
      file,
    );
  };
  return new TextFeed({
    detect,
    cutAfter: ">",
    decodeUtf8: simd === false ? undefined : decodeUtf8,
  });
}
