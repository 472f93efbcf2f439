import { statSync } from "node:fs";
import { encodingName } from "@scan/lexers";
import type { Limits } from "@scan/xml-cursor";
import { type Command, InvalidArgumentError } from "commander";
import { codecs } from "../io/codecs.js";
import { DEFAULT_FLAGS } from "./defaults.js";

/** The flags that every command takes. */
export interface ReadingFlags {
  readonly encoding?: string;
  readonly recover?: boolean;
  readonly loadDtd?: boolean;
  readonly dtdRoot?: string;
  readonly skipUnresolved?: boolean;
  readonly namespaces: boolean;
  readonly multipleDocuments?: boolean;
  readonly limit?: Limits;
  readonly maxErrors: number;
  readonly progress: boolean;
}

const LIMIT_NAMES: readonly string[] = [
  "depth",
  "attributes",
  "tokenLength",
  "entityAmplification",
  "entityThreshold",
] satisfies (keyof Limits)[];

/** Reads a flag's value as a number from 0 up. */
export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}

function countOrAll(text: string): number {
  return wholeNumber(text) || Infinity;
}

/** Refuses a label that names no encoding. */
export function knownEncoding(label: string): string {
  if (encodingName(label, codecs)) return label;
  throw new InvalidArgumentError("Expected a label such as utf-8, utf-16le or windows-1252.");
}

function existingFolder(path: string): string {
  try {
    if (statSync(path).isDirectory()) return path;
  } catch {}
  throw new InvalidArgumentError("Expected a folder.");
}

function splitPair(text: string): [name: string, value: string] {
  const equals = text.indexOf("=");
  if (equals < 0) throw new InvalidArgumentError("Expected name=value.");
  return [text.slice(0, equals), text.slice(equals + 1)];
}

function addLimit(text: string, limits?: Limits): Limits {
  const [name, value] = splitPair(text);
  if (!LIMIT_NAMES.includes(name)) {
    throw new InvalidArgumentError(`The limits are ${LIMIT_NAMES.join(", ")}.`);
  }
  return { ...limits, [name]: value === "none" ? Infinity : wholeNumber(value) };
}

/** Gathers the `name=value` pairs of a repeated flag. */
export function addPair(text: string, pairs?: Record<string, string>): Record<string, string> {
  const [name, value] = splitPair(text);
  return { ...pairs, [name]: value };
}

/** Gathers the names of a repeated flag, which may also be listed with commas. */
export function addNames(text: string, names: string[] = []): string[] {
  // A comma in the namespace of `{uri}name` separates nothing.
  return [...names, ...text.split(/,(?![^{}]*\})/).map((name) => name.trim())];
}

/** Turns a number of spaces, or `tab`, into the text of one level. */
export function indentUnit(text: string): string {
  if (text === "tab") return "\t";
  if (/^\d+$/.test(text) && Number(text) <= 16) return " ".repeat(Number(text));
  throw new InvalidArgumentError('Expected a number from 0 to 16, or "tab".');
}

/** Gives `command` the flags of `ReadingFlags`. A tree holds only one document. */
export function addReadingFlags(command: Command, { isTree = false } = {}): Command {
  command
    .optionsGroup("Reading:")
    .option("-e, --encoding <label>", "decode as this, whatever the document says", knownEncoding)
    .option("-r, --recover", "repair faults, with a warning each; know HTML's entities")
    .option("--load-dtd", "load DTDs and entities in or below the document's folder")
    .option("--dtd-root <folder>", "load them from in or below this folder", existingFolder)
    .option("--skip-unresolved", "leave out entities that were not loaded, with a warning")
    .option("--no-namespaces", "read a colon as any other character of a name")
    .option("--limit <name=n>", `set a limit to n or "none": ${LIMIT_NAMES.join(", ")}`, addLimit)
    .option(
      "--max-errors <n>",
      "faults to list for each file; 0 lists all",
      countOrAll,
      DEFAULT_FLAGS.maxErrors,
    )
    .option("--no-progress", "never show a progress bar");
  if (isTree) return command;
  return command.option("--multiple-documents", "read documents that follow one another");
}
