import {
  type AsyncOptions,
  type AsyncXmlInput,
  Cursor,
  type CursorOptions,
  type NodeView,
  readAsync,
  type XmlInput,
} from "@scan/xml-cursor";
import type { ValidationError } from "../errors.js";
import type { Report } from "./report.js";

export type Reader = NodeView & { read(): boolean };

/** The validation of one input. */
export interface Validator {
  readonly report: Report;
  /** Takes the current node and those after it, until they run out or the report is full. */
  consume(cursor: Reader): void;
}

/** The options that would hide or change nodes are put back to their defaults. */
export function readingOptions<Options extends CursorOptions>(options: Options): Options {
  const { skipBlankText, conflateCDATA, keepReferences } = options;
  if (!skipBlankText && conflateCDATA !== false && !keepReferences) return options;
  return { ...options, skipBlankText: false, conflateCDATA: true, keepReferences: false };
}

export function run(
  validator: Validator,
  input: XmlInput,
  options: CursorOptions,
): ValidationError[] {
  const cursor = new Cursor(input, options);
  try {
    validator.consume(cursor);
  } finally {
    cursor.close();
  }
  return validator.report.errors;
}

/** The validator is made once the source is being read, so that a bad option releases it. */
export async function runAsync(
  create: () => Validator,
  source: AsyncXmlInput,
  options: AsyncOptions,
): Promise<ValidationError[]> {
  let validator: Validator | undefined;
  for await (const cursor of readAsync(source, options)) {
    validator ??= create();
    validator.consume(cursor);
    if (validator.report.isFull) break;
  }
  return (validator as Validator).report.errors;
}
