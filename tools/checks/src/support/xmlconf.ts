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

/** An entry of a list of cases. Paths are relative to that file. */
interface Entry {
  readonly id: string;
  readonly type: "valid" | "invalid" | "not-wf";
  readonly file: string;
  readonly namespaces: boolean;
  readonly output?: string;
}

/** Some outputs list the notations in a doctype, which is no part of the canonical form. */
const NOTATIONS = /<!DOCTYPE [^[]*\[\n.*?\]>\n/s;

const CASE_LISTS = { "1.0": "cases.json", "1.1": "cases-1.1.json" } as const;

/** The outputs for XML 1.1 have a declaration, and references for chars that ours leaves as they are. */
function canonicalForm(output: string): string {
  return output
    .replace(NOTATIONS, "")
    .replace(/^<\?xml version="1\.1"\?>/, "")
    .replace(/&#(?!9;|10;|13;)(\d+);/g, (_, point) => String.fromCodePoint(Number(point)));
}

/** The cases of the suite in `folder`, for these versions of XML. */
export function loadConformanceCases(
  folder: string,
  versions: readonly (keyof typeof CASE_LISTS)[] = ["1.0"],
): ConformanceCase[] {
  const readText = (path: string): string => readFileSync(join(folder, path), "utf8");
  const sysEntityLoader = fileEntityLoader(folder);
  const entries = versions.flatMap((version): Entry[] => JSON.parse(readText(CASE_LISTS[version])));
  return entries.map((entry): ConformanceCase => {
    const file = join(folder, entry.file);
    return {
      id: entry.id,
      wellFormed: entry.type !== "not-wf",
      bytes: readFileSync(file),
      options: { file, sysEntityLoader, unresolvedEntities: "skip", namespaces: entry.namespaces },
      output: entry.output && canonicalForm(readText(entry.output)),
    };
  });
}
