import { compileXPath, XPathError, type XPathQuery } from "@scan/xml-dom";
import { ExitCode, raiseExitCode } from "../exit-code.js";
import { printFault } from "../report/fault-log.js";

/** The flags of the commands that take XPath. */
export interface XPathFlags {
  readonly prefix?: Record<string, string>;
  readonly var?: Record<string, string>;
}

export function compile(expression: string, flags: XPathFlags): XPathQuery {
  return compileXPath(expression, {
    asWritten: true,
    prefixes: flags.prefix,
    variables: flags.var,
  });
}

/** A bad expression is a fault of the command line, not of a document. Rethrows any other error. */
export function reportBadExpression(error: unknown): void {
  if (!(error instanceof XPathError)) throw error;
  raiseExitCode(ExitCode.trouble);
  printFault(error, "error", "<xpath>");
}
