import { TextBuilder } from "../text-builder.js";
import { TokenWatcher } from "./token-watcher.js";

/** An unfinished token this short is tried again with each piece; watching it would cost more. */
export const SHORT_TOKEN = 64;
const LONG_TAG = 1024 * 1024;

/** Text, comments and CDATA sections, whose length is checked before anything in them. */
const OPAQUE = /^(?:[^<]|<!--|<!\[CDATA\[)/;

/** A token that crosses pieces, gathered until it is worth tokenizing again. */
export class PendingToken {
  readonly text = new TextBuilder();
  /** Whether it is sure to be refused for its length, so that joining it would be in vain. */
  isOverlong = false;
  #watcher: TokenWatcher | undefined = undefined;
  #retryLength = 0;
  #isOpaque = false;

  constructor(beginning: string, maxLength: number) {
    this.text.add(beginning);
    if (beginning.length < SHORT_TOKEN) return;
    const watcher = new TokenWatcher();
    // In broken markup the watcher may see an end that the tokenizer did not. Doubling the text
    // between tries then keeps the time linear.
    let retryLength = 2 * beginning.length;
    if (watcher.feed(beginning) < 0) {
      this.#watcher = watcher;
      this.#isOpaque = OPAQUE.test(beginning);
      // A long tag may have passed the limit on attributes well before it ends.
      retryLength = this.#isOpaque ? Infinity : Math.max(LONG_TAG, 8 * beginning.length);
    }
    this.#retryLength = Math.min(maxLength + 1, retryLength);
  }

  /** Returns whether to try again. */
  add(piece: string): boolean {
    this.text.add(piece);
    if (this.#watcher && this.#watcher.feed(piece) >= 0) return true;
    const isDue = this.text.length >= this.#retryLength;
    this.isOverlong = isDue && this.#isOpaque;
    return isDue;
  }
}
