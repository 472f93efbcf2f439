/** Openers that need more than their "<" to be told apart. */
const OPENERS = ["<!--", "<?", "<![CDATA[", "<!DOCTYPE"];
const CLOSERS = ["-->", "?>", "]]>", ""];
const DELIMITER = /["'<>[\]]/g;

/**
 * Finds where a token ends as its text goes by, looking at each piece once and checking nothing.
 * It lets a token that arrives in many pieces be tokenized once, as soon as it is whole.
 */
export class TokenWatcher {
  #hasBegun = false;
  #isDoctype = false;
  #inSubset = false;
  /** What ends the quoted value, comment or the like that the text is in. */
  #closer = "";
  /** The end of the last piece, where it may be the start of an opener or closer. */
  #carried = "";

  /** Takes the next piece. Returns the offset in it just past the token, or -1 if that goes on. */
  feed(piece: string): number {
    const carriedLength = this.#carried.length;
    const text = this.#carried + piece;
    this.#carried = "";
    if (!this.#hasBegun && text[0] !== "<") {
      this.#hasBegun = true;
      this.#closer = "<";
    }
    const end = this.#findEnd(text);
    return end < 0 ? end : Math.max(0, end - carriedLength);
  }

  #findEnd(text: string): number {
    for (let at = 0; ; ) {
      const closer = this.#closer;
      if (closer !== "") {
        const found = text.indexOf(closer, at);
        if (found < 0) {
          this.#carried = text.slice(Math.max(at, text.length - closer.length + 1));
          return -1;
        }
        at = found + closer.length;
        this.#closer = "";
        if (closer !== '"' && closer !== "'" && !this.#inSubset) return at;
      }

      DELIMITER.lastIndex = at;
      if (!DELIMITER.test(text)) return -1;
      at = DELIMITER.lastIndex;
      const delimiter = text[at - 1];
      if (delimiter === '"' || delimiter === "'") this.#closer = delimiter;
      else if (delimiter === "[" || delimiter === "]") {
        this.#inSubset = this.#isDoctype && delimiter === "[";
      } else if (this.#hasBegun && !this.#inSubset) return delimiter === ">" ? at : at - 1;
      else if (delimiter === "<") {
        at = this.#open(text, at - 1);
        if (at < 0) return -1;
      }
    }
  }

  /** Returns the offset past the opener at `start`, or -1 if the text ends inside it. */
  #open(text: string, start: number): number {
    const head = text.slice(start, start + "<![CDATA[".length);
    const kind = OPENERS.findIndex((opener) => head.startsWith(opener));
    if (kind < 0 && OPENERS.some((opener) => opener.startsWith(head))) {
      this.#carried = head;
      return -1;
    }
    this.#hasBegun = true;
    if (kind < 0) return start + 1;
    this.#closer = CLOSERS[kind];
    this.#isDoctype ||= this.#closer === "";
    return start + OPENERS[kind].length;
  }
}
