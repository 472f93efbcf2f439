import { chunksOf, describeFault } from "@scan/testkit";
import { program } from "commander";
import { existingPath } from "./support/command.js";
import { outcomeOf } from "./support/outcome.js";
import { assertSameText, Tally } from "./support/tally.js";
import { type ConformanceCase, loadConformanceCases } from "./support/xmlconf.js";

const CHUNK_SIZES = [1, 7, 61];

/** Reads a case whole and in chunks, with and without the kernel. All must end the same way. */
function readEveryWay({ bytes, options }: ConformanceCase): string | Error {
  const reference = outcomeOf(bytes, { ...options, simd: false });
  const describe = (outcome: typeof reference): string =>
    typeof outcome === "string" ? outcome : describeFault(outcome);
  for (const simd of [true, false]) {
    for (const size of [undefined, ...CHUNK_SIZES]) {
      const outcome = outcomeOf(size ? chunksOf(bytes, size) : bytes, { ...options, simd });
      const way = `${size ? `in chunks of ${size}` : "whole"} with simd ${simd}`;
      assertSameText(describe(outcome), describe(reference), way);
    }
  }
  return reference;
}

function run(folder: string, { only }: { only?: string }): void {
  const cases = loadConformanceCases(folder, ["1.0", "1.1"]).filter(({ id }) =>
    id.includes(only ?? ""),
  );
  const tally = new Tally();
  let judged = 0;
  let matched = 0;
  for (const testCase of cases) {
    tally.check(`${testCase.id} (${testCase.options.file})`, () => {
      const outcome = readEveryWay(testCase);
      if (testCase.wellFormed && outcome instanceof Error) throw outcome;
      if (!testCase.wellFormed && typeof outcome === "string") throw new Error("was accepted");
      judged++;
      if (testCase.output === undefined) return;
      assertSameText(String(outcome), testCase.output);
      matched++;
    });
  }
  const outputs = cases.filter(({ output }) => output !== undefined).length;
  console.log(
    `Read whole and in chunks of ${CHUNK_SIZES.join(", ")} bytes, with and without SIMD.`,
  );
  console.log(`${judged} of ${cases.length} cases, ${matched} of ${outputs} canonical outputs`);
  tally.finish();
}

program
  .name("pnpm conformance")
  .description("Runs the W3C XML Conformance Test Suite.")
  .argument("<folder>", "the suite, with its cases.json and cases-1.1.json", existingPath)
  .option("--only <part>", "cases whose id contains this")
  .action(run)
  .parse();
