// Recovery under a label that says nothing of the bytes beyond ASCII: "us-ascii", or an unknown one.
// Such bytes are read as UTF-8 where they are that, and otherwise as windows-1252.
import { isXmlName } from "@scan/core";
import { TextFeed } from "@scan/lexers";
import type { Source } from "./source.js";
import { NAME, skipName } from "./units.js";

const BAD_BYTES = /[\udc80-\udcff]*/y;

const LONGEST_IN_NAME = 256;

/** Whether `unit` is the decoder's marker for a known byte. */
export function isBadByte(unit: number): boolean {
  return unit >= 0xdc80 && unit <= 0xdcff;
}

function badBytesEnd(text: string, from: number): number {
  BAD_BYTES.lastIndex = from;
  BAD_BYTES.test(text);
  return BAD_BYTES.lastIndex;
}

function decode(markers: string, encoding: string): string {
  const feed = new TextFeed({ detect: () => encoding });
  // The space keeps the feed from dropping a U+FEFF as a byte order mark.
  feed.push(Uint8Array.from(` ${markers}`, (marker) => marker.charCodeAt(0)));
  feed.end();
  let text = "";
  for (let piece = feed.take(); piece !== ""; piece = feed.take()) text += piece;
  return text.slice(1);
}

/** Reads bad bytes again, and reports the first use of each of the two readings. */
export class Rereading {
  hasUnknownLabel = false;
  /** Where each reading was first used. A token that is read again must report it again. */
  firstUses: Readonly<Record<string, number>> = {};

  /** Reads the run of bad bytes that is next, if there is one and the label allows. */
  run(source: Source): string | undefined {
    const { text, at, frame } = source;
    const label = (frame ? frame.entity.loaded : source.input)?.feed.encoding;
    const isOpen = label === "us-ascii" || (label === "utf-8" && this.hasUnknownLabel);
    if (!isOpen || !isBadByte(text.charCodeAt(at))) return undefined;
    const end = badBytesEnd(text, at);
    source.peekAt(end);
    const markers = text.slice(at, end);
    const asUtf8 = decode(markers, "utf-8");
    const isUtf8 = !/[\p{Cs}\uFFFE\uFFFF]/u.test(asUtf8);
    const encoding = isUtf8 ? "UTF-8" : "windows-1252";

    const place = frame ? -1 - at : source.window.start.offset + at;
    this.firstUses = { [encoding]: place, ...this.firstUses };
    if (this.firstUses[encoding] === place) {
      const { reason } = source.forbiddenChar();
      const error = source.error("invalid-bytes", `${reason}; it looks like ${encoding}`);
      error.losesData = !isUtf8;
      source.report(error);
    }
    source.at = end;
    return isUtf8 ? asUtf8 : decode(markers, encoding);
  }

  /** Reads on in the name that began at `start` and has met a bad byte, as far as it stays a name. */
  name(source: Source, start: number): string {
    const { text } = source;
    let name = text.slice(start, source.at);
    for (;;) {
      const { at } = source;
      // Recovery passes a stray char and tries again, so a try must not take long.
      const isShort = badBytesEnd(text.slice(at, at + LONGEST_IN_NAME), 0) < LONGEST_IN_NAME;
      const run = isShort && this.run(source);
      if (!run || !isXmlName(name ? `_${run}` : run)) {
        source.at = at;
        return name;
      }
      const end = skipName(text, source.at, NAME);
      name += run + text.slice(source.at, end);
      source.at = end;
      source.peek();
    }
  }
}
