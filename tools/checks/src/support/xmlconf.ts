import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { CursorOptions } from "@scan/xml-cursor";
import { fileEntityLoader } from "@scan/xml-cursor/node";

/** One case of the W3C XML Conformance Test Suite, ready to be read. */
export interface ConformanceCase {
  readonly id: string;
  /** Invalid documents are well-formed too. */
  readonly wellFormed: boolean;
  readonly bytes: Uint8Array;
  /** What the case has to be read with. */
  readonly options: CursorOptions;
  /** The expected canonical form, where the suite gives one. */
  readonly output?: string;
}

/** An entry of the suite's `cases.json`. Paths are relative to that file. */
interface Entry {
  readonly id: string;
  readonly type: "valid" | "invalid" | "not-wf";
  readonly file: string;
  readonly namespaces: boolean;
  readonly output?: string;
}

/** Some outputs list the notations in a doctype, which is no part of the canonical form. */
const NOTATIONS = /<!DOCTYPE [^[]*\[\n.*?\]>\n/s;

/** The cases that `cases.json` in `folder` lists. */
export function loadConformanceCases(folder: string): ConformanceCase[] {
  const readText = (path: string): string => readFileSync(join(folder, path), "utf8");
  const sysEntityLoader = fileEntityLoader(folder);
  return JSON.parse(readText("cases.json")).map((entry: Entry): ConformanceCase => {
    const file = join(folder, entry.file);
    return {
      id: entry.id,
      wellFormed: entry.type !== "not-wf",
      bytes: readFileSync(file),
      options: { file, sysEntityLoader, unresolvedEntities: "skip", namespaces: entry.namespaces },
      output: entry.output && readText(entry.output).replace(NOTATIONS, ""),
    };
  });
}
