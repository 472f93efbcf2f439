import type { XmlError } from "@scan/xml-cursor";
import { ExitCode, raiseExitCode } from "../exit-code.js";
import { stderr } from "../io/channel.js";
import { counted, printable } from "./printable.js";
import type { Progress } from "./progress.js";
import { withFlags } from "./remedies.js";

/** Prints and counts the faults of one document. */
export class FaultLog {
  errors = 0;
  warnings = 0;
  readonly #name: string;
  readonly #maxShown: number;
  readonly #progress: Progress;

  constructor(name: string, maxShown: number, progress: Progress) {
    this.#name = name;
    this.#maxShown = maxShown;
    this.#progress = progress;
  }

  error(fault: XmlError): void {
    this.errors++;
    raiseExitCode(ExitCode.badDocument);
    this.#print(fault, stderr.colors.red("error:"));
  }

  warn(fault: XmlError): void {
    if (++this.warnings <= this.#maxShown) this.#print(fault, stderr.colors.yellow("warning:"));
  }

  /** Owns up to the warnings that were not shown. */
  finish(): void {
    const hidden = this.warnings - this.#maxShown;
    if (hidden <= 0) return;
    const more = counted(hidden, "more warning");
    stderr.write(`${printable(this.#name)}: ${more}; --max-errors 0 shows all\n`);
  }

  #print({ position, reason, code, excerpt }: XmlError, label: string): void {
    const { bold, dim } = stderr.colors;
    const place = `${printable(position.file ?? this.#name)}:${position.line}:${position.column}:`;
    const lines = [`${bold(place)} ${label} ${printable(withFlags(reason))} ${dim(`[${code}]`)}`];
    if (excerpt) lines.push(...excerpt.split("\n").map((line) => `  ${line}`));
    this.#progress.erase();
    stderr.write(`${lines.join("\n")}\n`);
  }
}
