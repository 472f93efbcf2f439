import type { ScanError } from "@scan/xml-cursor";
import { ExitCode, raiseExitCode } from "../exit-code.js";
import { stderr } from "../io/channel.js";
import { counted, printable } from "./printable.js";
import type { Progress } from "./progress.js";
import { withFlags } from "./remedies.js";

/** Prints `file:line:column: severity: cause [code]` and the excerpt. */
export function printFault(fault: ScanError, severity: "error" | "warning", source: string): void {
  const { position, reason, code, excerpt } = fault;
  const { line, column } = position;
  const file = typeof position.file === "string" ? position.file : source;
  const heading = [
    stderr.paint("bold", `${printable(file)}:${line}:${column}:`),
    stderr.paint(severity === "error" ? "red" : "yellow", `${severity}:`),
    printable(withFlags(reason)),
    stderr.paint("dim", `[${code}]`),
  ].join(" ");
  const showsText = /[^\s^]/.test(excerpt);
  const lines = showsText ? [heading, ...excerpt.split("\n")] : [heading];
  stderr.write(`${lines.join("\n  ")}\n`);
}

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

  error(fault: ScanError): void {
    this.errors++;
    raiseExitCode(ExitCode.badDocument);
    this.#print(fault, "error");
  }

  warn(fault: ScanError): void {
    if (++this.warnings <= this.#maxShown) this.#print(fault, "warning");
  }

  /** Owns up to the warnings that were not shown. */
  finish(): void {
    const hidden = this.warnings - this.#maxShown;
    if (hidden <= 0) return;
    const more = counted(hidden, "more warning");
    stderr.write(`${printable(this.#name)}: ${more}; --max-errors 0 shows all\n`);
  }

  #print(fault: ScanError, severity: "error" | "warning"): void {
    this.#progress.erase();
    printFault(fault, severity, this.#name);
  }
}
