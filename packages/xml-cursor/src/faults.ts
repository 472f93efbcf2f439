import type { XmlError } from "./errors.js";
import type { CursorOptions } from "./options.js";

/** Gets each fault that can be recovered from. Reading goes on if it returns. */
export type ErrorHandler = (error: XmlError) => void;

/** Decides whether a recoverable fault ends the reading, and tells those who listen. */
export class FaultPolicy {
  handler: ErrorHandler | undefined = undefined;
  readonly #options: CursorOptions;

  constructor(options: CursorOptions) {
    this.#options = options;
  }

  report(error: XmlError): void {
    const recovers = this.#options.processBadDocument;
    if (this.handler) this.handler(error);
    else if (!recovers) throw error;
    if (recovers) this.warn(error);
  }

  warn(warning: XmlError): void {
    this.#options.onWarning?.(warning);
  }
}

/** Numbers faults in the order met, so that going over the same text again repeats none. */
export class FaultCounter {
  /** Set this back when going back. */
  met = 0;
  reported = 0;

  isNew(): boolean {
    if (++this.met <= this.reported) return false;
    this.reported = this.met;
    return true;
  }
}
