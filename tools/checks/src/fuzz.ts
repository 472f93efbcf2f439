import { isUtf8 } from "node:buffer";
import { createContext, runInContext } from "node:vm";
import { program } from "commander";
import { type Failure, findFailure } from "./fuzz/properties.js";
import { type Sample, sampleFor } from "./fuzz/samples.js";
import { shrink } from "./fuzz/shrink.js";
import { wholeNumber } from "./support/command.js";
import { Tally } from "./support/tally.js";

const HANG_MILLISECONDS = 20_000;
const HANG: Failure = { property: "reading ends", detail: `not within ${HANG_MILLISECONDS} ms` };

/** Work runs through a context because its timeout can stop a synchronous loop. */
const watched = createContext();

function findFailureOrHang(sample: Sample): Failure | undefined {
  watched.examine = () => findFailure(sample);
  try {
    return runInContext("examine()", watched, { timeout: HANG_MILLISECONDS });
  } catch (error) {
    if ((error as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return HANG;
    throw error;
  }
}

function describeSample({ bytes, options, external }: Sample): string {
  const shown = Buffer.from(bytes.subarray(0, 2000));
  const input = isUtf8(bytes)
    ? JSON.stringify(shown.toString())
    : `Buffer.from(${JSON.stringify(shown.toString("latin1"))}, "latin1")`;
  const lines = [`input (${bytes.length} bytes) ${input}`, `options ${JSON.stringify(options)}`];
  if (external !== undefined) lines.push(`every external entity ${JSON.stringify(external)}`);
  return lines.join("\n  ");
}

function examine(sample: Sample): void {
  const failure = findFailureOrHang(sample);
  if (failure === undefined) return;
  const failsAlike = (other: Sample) => findFailureOrHang(other)?.property === failure.property;
  const small = failure === HANG ? sample : shrink(sample, failsAlike);
  const { detail } = (small !== sample && findFailureOrHang(small)) || failure;
  throw new Error(`not true that ${failure.property}\n  ${describeSample(small)}\n  ${detail}`);
}

function run(options: { seconds: number; seed: number; failures: number }): void {
  const deadline = Date.now() + options.seconds * 1000;
  const tally = new Tally();
  let { seed } = options;
  do {
    const sample = sampleFor(seed++);
    tally.check(`--seed ${sample.seed} --seconds 0`, () => examine(sample));
  } while (Date.now() < deadline && tally.failed < options.failures);
  console.log(`Seeds ${options.seed} to ${seed - 1}`);
  tally.finish();
}

program
  .name("pnpm fuzz")
  .description("Reads generated and damaged documents in every way, and compares the results.")
  .option("--seconds <n>", "how long to run; 0 tries one sample", wholeNumber, 20)
  .option("--seed <n>", "the first sample; the others count up from it", wholeNumber, 1)
  .option("--failures <n>", "stop after this many", wholeNumber, 5)
  .action(run)
  .parse();
