import { basename } from "node:path";
import prettyBytes from "pretty-bytes";
import { stderr } from "../io/channel.js";
import type { Input } from "../io/input.js";
import { printable } from "./printable.js";

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 20;
const ERASE_LINE = "\r\x1b[K";
// A line that wrapped could not be erased, so the terminal is told to cut it instead.
const WRAP_OFF = "\x1b[?7l";
const WRAP_ON = "\x1b[?7h";

/** A bar on standard error. The input drives it, as no timer fires during synchronous reading. */
export class Progress {
  readonly #input: Input;
  readonly #start = performance.now();
  #nextDraw = this.#start + QUIET_MILLISECONDS;
  #isShown = false;

  constructor(input: Input, isWanted: boolean) {
    this.#input = input;
    if (isWanted && stderr.isInteractive) input.afterChunk.push(() => this.#draw());
  }

  get milliseconds(): number {
    return performance.now() - this.#start;
  }

  erase(): void {
    if (this.#isShown) stderr.write(ERASE_LINE);
    this.#isShown = false;
  }

  #draw(): void {
    if (performance.now() < this.#nextDraw) return;
    this.#nextDraw = performance.now() + REDRAW_MILLISECONDS;
    const { name, size, bytesRead } = this.#input;
    const speed = `${prettyBytes((bytesRead / this.milliseconds) * 1000)}/s`;
    const fields = [prettyBytes(bytesRead), speed, printable(basename(name))];
    if (size) {
      const share = Math.min(1, bytesRead / size);
      const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
      fields.unshift(bar, `${Math.floor(share * 100)}%`);
    }
    stderr.write(`${ERASE_LINE}${WRAP_OFF}${fields.join("  ")}${WRAP_ON}`);
    this.#isShown = true;
  }
}
