// Recovery lets some faults pass that no writer may repeat.
import { type Cursor, XmlError } from "@scan/xml-cursor";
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

/**
 * Makes the comments fit to be written, and drops the elements and text beside the first root. The
 * reader takes broken markup there for text without counting a loss, so `onLoss` hears of that, if
 * the tree has positions.
 */
export function mendTree(document: Document, onLoss?: (loss: XmlError) => void): void {
  const comments = document.createTreeWalker(document, SHOW_COMMENT);
  for (let comment = comments.nextNode(); comment; comment = comments.nextNode()) {
    const mended = mendedComment(comment.nodeValue as string);
    if (mended !== comment.nodeValue) comment.nodeValue = mended;
  }
  const root = document.documentElement;
  for (const child of [...document.childNodes]) {
    if (child === root || child.nodeType > child.CDATA_SECTION_NODE) continue;
    if (child.nodeType === child.TEXT_NODE && child.nodeValue?.includes("<") && child.position) {
      const reason = "Broken markup beside the root is left out";
      onLoss?.(new XmlError("text-outside-root", reason, child.position));
    }
    document.removeChild(child);
  }
}
