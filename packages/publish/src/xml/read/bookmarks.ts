import type { Position } from "@scan/core";
import { type Cursor, XmlError } from "@scan/xml-cursor";
import type { Bookmark } from "../../graph/assembly.js";

/**
 * Remembers start tags, in case a fault in their elements comes to light later. Counting lines and
 * columns for each would take a sixth of the `records-rss` benchmark. So in a match of `select`,
 * which is cheap to walk again, a bookmark is only the offset at which the tag ends.
 */
export class Bookmarks {
  readonly #cursor: Cursor;
  #canReplay: boolean;
  /** Waits on the first tag that was bookmarked. */
  #replay: Cursor | undefined = undefined;

  constructor(cursor: Cursor, isMatch: boolean) {
    this.#cursor = cursor;
    this.#canReplay = isMatch;
  }

  /** A bookmark for the start tag under the cursor. */
  add(): Bookmark {
    if (this.#canReplay && this.#replay === undefined) this.#save();
    return this.#canReplay ? this.#cursor.endOffset : this.#cursor.position;
  }

  /** Where a bookmark is, or without one, where the cursor is. To be asked once. */
  locate(bookmark: Bookmark | undefined): Position {
    if (typeof bookmark !== "number") return bookmark ?? this.#cursor.position;
    const replay = this.#replay as Cursor;
    while ((replay.kind !== "elementStart" || replay.endOffset < bookmark) && replay.read());
    return replay.position;
  }

  #save(): void {
    try {
      this.#replay = this.#cursor.save();
    } catch (error) {
      // A huge match is streamed, and can be read only once.
      if (!(error instanceof XmlError && error.code === "not-saveable")) throw error;
      this.#canReplay = false;
    }
  }
}
