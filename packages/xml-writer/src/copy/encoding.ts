import { encodingName } from "@scan/lexers";
import type { Document } from "@scan/xml-dom";
import { WriterError } from "../errors.js";
import type { WriterOptions } from "../options.js";
import { charsetOf } from "../output/charset.js";

/** The encoding that a document was read in, unless its declaration has been given another. */
export function ownEncodingOf(
  { source, xmlEncoding }: Document,
  { codecs }: WriterOptions,
): string {
  const isAsRead = xmlEncoding === (source?.xmlDeclaration?.encoding ?? null);
  if (source?.encoding === undefined || !isAsRead) return xmlEncoding ?? "utf-8";
  // A label such as "gb2312" promises fewer characters than the encoding that reads it has.
  const isLabel = xmlEncoding !== null && encodingName(xmlEncoding, codecs) === source.encoding;
  return isLabel ? xmlEncoding : source.encoding;
}

export function isWritable(encoding: string, { codecs }: WriterOptions): boolean {
  try {
    charsetOf(encoding, codecs);
    return true;
  } catch (error) {
    if (error instanceof WriterError) return false;
    throw error;
  }
}

/** Whether to write a byte order mark as the source did, or `undefined` if that is no guide. */
export function ownMarkOf(
  { source }: Document,
  encoding: string,
  { codecs }: WriterOptions,
): boolean | undefined {
  const isAsRead = charsetOf(encoding, codecs).name === (source?.encoding ?? "utf-8");
  return isAsRead ? source?.hasByteOrderMark : undefined;
}
