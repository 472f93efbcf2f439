import { writeFileSync } from "node:fs";
import { program } from "commander";
import { commaList, userPath } from "./harness/arguments.js";
import { settingMarkdown, suiteMarkdown, targetsMarkdown } from "./harness/markdown.js";
import type { Results } from "./harness/results.js";
import { mergeSuites, readResults } from "./harness/saved.js";
import { chartSvg } from "./manual/chart.js";
import { updateManual } from "./manual/update.js";

interface Options {
  write?: boolean;
  chart?: string;
  charted: string[];
}

function print(runs: readonly Results[], options: Options): void {
  const suites = mergeSuites(...runs.map((run) => run.suites));
  const settings = new Set(runs.map(settingMarkdown));
  // The targets stand once, in their own table.
  const tables = suites.map((suite) => suiteMarkdown({ ...suite, verdicts: [] }));
  console.log([...settings, targetsMarkdown(suites), ...tables].join("\n"));
  if (options.chart === undefined) return;
  const charted = options.charted.map((wanted) => {
    const result = suites.find(({ name }) => name === wanted);
    if (result === undefined) return program.error(`The results have no suite named ${wanted}.`);
    return { label: result.title, result };
  });
  writeFileSync(options.chart, chartSvg(charted));
}

function report(files: string[], options: Options): void {
  const runs = files.map((file) => readResults(userPath(file)));
  if (!options.write) {
    print(runs, options);
    return;
  }
  const missing = updateManual(runs);
  if (missing.length > 0) program.error(`The manual was written without: ${missing.join(",")}`);
}

program
  .name("pnpm bench:report")
  .description("Prints saved results as Markdown, or writes them into the manual.")
  .argument("<results...>", "files from --json; a suite in a later one replaces an earlier one")
  .option("--write", "rewrite the figures in docs/benchmarks.md and README.md, and their chart")
  .option("--chart <file>", "write an SVG chart", userPath)
  .option("--charted <names>", "the suites in that chart", commaList, ["read", "check"])
  .action(report)
  .parse();
