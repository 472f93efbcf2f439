// Recovery lets some faults pass that no writer may repeat.
import type { Cursor } from "@scan/xml-cursor";
import type { Document } from "@scan/xml-dom";

const SHOW_COMMENT = 0x80;

function mendedComment(text: string): string {
  return text.replace(/-(?=-|$)/g, "- ");
}

/** A view of `cursor` whose comments can be written. */
export function withMendedComments(cursor: Cursor): Cursor {
  return new Proxy(cursor, {
    get(_, key) {
      const value = cursor[key as keyof Cursor];
      if (key === "content" && cursor.kind === "comment") return mendedComment(cursor.content);
      return typeof value === "function" ? value.bind(cursor) : value;
    },
  });
}

/** Makes the comments fit to be written, and drops the elements and text beside the first root. */
export function mendTree(document: Document): void {
  const comments = document.createTreeWalker(document, SHOW_COMMENT);
  for (let comment = comments.nextNode(); comment; comment = comments.nextNode()) {
    const mended = mendedComment(comment.nodeValue as string);
    if (mended !== comment.nodeValue) comment.nodeValue = mended;
  }
  const root = document.documentElement;
  for (const child of [...document.childNodes]) {
    if (child !== root && child.nodeType <= child.CDATA_SECTION_NODE) document.removeChild(child);
  }
}
