import { printableLines } from "../report/printable.js";
import { stdout } from "./channel.js";

const BATCH_LENGTH = 64 * 1024;

/** Text from documents on its way to standard output: in batches, and harmless to a terminal. */
export class TextOutput {
  #batch = "";

  write(text: string): void {
    this.#batch += text;
    if (this.#batch.length >= BATCH_LENGTH) this.flush();
  }

  flush(): void {
    const text = this.#batch;
    this.#batch = "";
    if (text !== "") stdout.write(stdout.isTerminal ? printableLines(text) : text);
  }
}
