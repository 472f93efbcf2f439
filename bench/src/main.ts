import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { program } from "commander";
import { generateDocuments } from "./documents/shapes.js";
import { commaList, userPath } from "./harness/arguments.js";
import { compileSuite, suiteNames } from "./harness/compile.js";
import { folderInputs, writeInput } from "./harness/inputs.js";
import { settingMarkdown, suiteMarkdown } from "./harness/markdown.js";
import type { SuiteResult } from "./harness/results.js";
import { runSuite } from "./harness/run.js";
import { resultsFile } from "./harness/saved.js";
import { describeMachine, peerVersions } from "./harness/setting.js";
import { type Context, type Input, isOurs } from "./harness/suite.js";
import { publishedSuites } from "./manual/update.js";

interface Options {
  suite?: string[];
  only?: string[];
  file?: string[];
  all?: boolean;
  published?: boolean;
  quick?: boolean;
  json?: string;
}

/** A new folder in `parent` that is removed when the process ends. */
function temporaryFolder(parent: string): string {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, "scan-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function createContext(folder: string | undefined, quick: boolean): Context {
  const scratch = temporaryFolder(tmpdir());
  const write: Context["write"] = (name, content) => writeInput(join(scratch, name), content);
  let documents: Input[] | undefined = folder === undefined ? undefined : folderInputs(folder);
  return {
    quick,
    write,
    get documents() {
      documents ??= generateDocuments().map(({ name, text }) => write(name, text));
      return documents;
    },
  };
}

async function* runSuites(context: Context, options: Options): AsyncGenerator<SuiteResult> {
  const compiledFolder = temporaryFolder(fileURLToPath(new URL("../dist", import.meta.url)));
  for (const name of options.suite ?? suiteNames()) {
    const compiled = await compileSuite(name, compiledFolder);
    const { suite } = compiled;
    if (suite.slow && !options.suite && !options.all) {
      console.log(`Left out: \`${name}\` is slow; name it or pass --all.\n`);
      continue;
    }
    const contenders = suite.contenders.filter((one) => options.only?.includes(one.name) ?? true);
    if (contenders.length === 0) continue;
    const inputs = ((await suite.inputs?.(context)) ?? context.documents).filter(
      (input) => options.file?.some((part) => input.name.includes(part)) ?? true,
    );
    if (inputs.length > 0) yield await runSuite(compiled, contenders, inputs, context.quick);
  }
}

function hasOwnFault({ cells }: SuiteResult): boolean {
  return Object.entries(cells).some(
    ([name, list]) => isOurs(name) && list.some((cell) => cell.wrong || cell.error),
  );
}

async function bench(folder: string | undefined, options: Options): Promise<void> {
  if (options.published) options.suite ??= publishedSuites();
  const unknown = options.suite?.find((name) => !suiteNames().includes(name));
  if (unknown) program.error(`No suite is named ${unknown}. There are: ${suiteNames().join(", ")}`);
  const quick = options.quick ?? false;
  const context = createContext(folder, quick);
  const setting = { machine: describeMachine(), versions: peerVersions(), quick };
  const save = options.json ? resultsFile(options.json, setting) : undefined;
  console.log(settingMarkdown(setting));

  const suites: SuiteResult[] = [];
  let start = Date.now();
  for await (const result of runSuites(context, options)) {
    suites.push(result);
    console.log(suiteMarkdown(result));
    save?.(result);
    console.log(`It took ${Math.round((Date.now() - start) / 1000)} s.\n`);
    start = Date.now();
  }
  if (suites.length === 0) program.error("Nothing matches the filters.");
  if (suites.some(hasOwnFault)) program.error("Scan failed, or saw the wrong content.");
}

// Exiting, unlike being killed, removes the temporary folders.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(130));

await program
  .name("pnpm bench")
  .description("Measures Scan beside its peers, each in its own process.")
  .argument("[folder]", "documents to measure on (default: generated ones)", userPath)
  .option("--suite <names>", `suites to run: ${suiteNames().join(", ")}`, commaList)
  .option("--only <names>", "contenders to run", commaList)
  .option("--file <parts>", "inputs whose name contains one of these", commaList)
  .option("--all", "include the slow suites")
  .option("--published", "the suites whose figures the manual shows")
  .option("--quick", "shorter timings and smaller inputs")
  .option("--json <file>", "save the results, beside those of other suites in the file", userPath)
  .action(bench)
  .parseAsync()
  .catch((error: Error) => program.error(error.message));
