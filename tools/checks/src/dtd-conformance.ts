import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chunksOf } from "@scan/testkit";
import { fileEntityLoader } from "@scan/xml-cursor/node";
import { type DtdOptions, validateDtd, type XmlInput } from "@scan/xml-schema";
import { program } from "commander";
import { existingPath } from "./support/command.js";
import { assertSameText } from "./support/tally.js";
import { type Misses, Verdicts } from "./validation/verdicts.js";

/** An entry of the suite's `cases.json`. Paths are relative to that file. */
interface Entry {
  readonly id: string;
  readonly type: "valid" | "invalid" | "not-wf";
  readonly file: string;
  readonly namespaces: boolean;
}

const MISSES: Misses = [];

function faultsOf(input: XmlInput, options: DtdOptions): string {
  return validateDtd(input, options)
    .map(({ message }) => message)
    .join("\n");
}

function run(folder: string): void {
  const entries: Entry[] = JSON.parse(readFileSync(join(folder, "cases.json"), "utf8"));
  const sysEntityLoader = fileEntityLoader(folder);
  const verdicts = new Verdicts(MISSES);
  for (const { id, type, file: path, namespaces } of entries) {
    if (type === "not-wf") continue;
    const file = join(folder, path);
    verdicts.check("documents", id, type === "valid", () => {
      const [bytes, options] = [readFileSync(file), { file, sysEntityLoader, namespaces }];
      const faults = faultsOf(bytes, options);
      assertSameText(
        faultsOf(chunksOf(bytes, 7), { ...options, simd: false }),
        faults,
        "in chunks, it",
      );
      return faults || undefined;
    });
  }
  verdicts.finish(true);
}

program
  .name("pnpm conformance:dtd")
  .description("Validates the valid and invalid cases of the W3C XML Conformance Test Suite.")
  .argument("<folder>", "the suite, with its cases.json", existingPath)
  .action(run)
  .parse();
