import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { styleText } from "node:util";

/** A failed write to standard output or standard error. It ends the run. */
export class OutputError extends Error {
  readonly isClosedPipe: boolean;

  constructor(
    readonly channel: Channel,
    cause: NodeJS.ErrnoException,
  ) {
    super(cause.message, { cause });
    // The pipe of a parent process may be a socket, which is reset rather than broken.
    this.isClosedPipe = cause.code === "EPIPE" || cause.code === "ECONNRESET";
  }
}

const neverSignalled = new Int32Array(new SharedArrayBuffer(4));

/**
 * Standard output or standard error. Writes block, unlike those of `process.stdout` on a pipe, so
 * a slow reader holds up even a synchronous loop, and nothing queues in memory.
 */
export class Channel {
  readonly isTerminal: boolean;
  /** Whether escape sequences may be sent. */
  readonly isInteractive: boolean;
  readonly #descriptor: 1 | 2;

  constructor(
    readonly name: "standard output" | "standard error",
    descriptor: 1 | 2,
  ) {
    this.#descriptor = descriptor;
    this.isTerminal = isatty(descriptor);
    this.isInteractive = this.isTerminal && process.env.TERM !== "dumb";
  }

  /** `text` in a style, if this channel shows colour. */
  paint(style: "bold" | "dim" | "red" | "yellow" | "green", text: string): string {
    const hasColor = this.isInteractive && !process.env.NO_COLOR;
    return hasColor ? styleText(style, text, { validateStream: false }) : text;
  }

  write(data: string | Uint8Array): void {
    if (this.isTerminal) {
      // Node's stream knows how to show Unicode on a Windows console.
      (this.#descriptor === 1 ? process.stdout : process.stderr).write(data);
      return;
    }
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    for (let written = 0; written < bytes.length; ) written += this.#writeSome(bytes, written);
  }

  #writeSome(bytes: Uint8Array, from: number): number {
    try {
      return writeSync(this.#descriptor, bytes, from);
    } catch (error) {
      const failure = error as NodeJS.ErrnoException;
      if (failure.code !== "EAGAIN") throw new OutputError(this, failure);
      // Another process has made the pipe non-blocking, and it is full.
      Atomics.wait(neverSignalled, 0, 0, 1);
      return 0;
    }
  }
}

export const stdout = new Channel("standard output", 1);
export const stderr = new Channel("standard error", 2);
