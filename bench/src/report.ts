import { readFileSync, writeFileSync } from "node:fs";
import { program } from "commander";
import { commaList, userPath } from "./harness/arguments.js";
import { chartSvg } from "./harness/chart.js";
import { settingMarkdown, suiteMarkdown, targetsMarkdown } from "./harness/markdown.js";
import type { Results } from "./harness/results.js";

function report(files: string[], options: { chart?: string; charted: string[] }): void {
  const runs = files.map((file): Results => JSON.parse(readFileSync(userPath(file), "utf8")));
  const byName = new Map(runs.flatMap((run) => run.suites).map((suite) => [suite.name, suite]));
  const suites = [...byName.values()];
  const settings = new Set(runs.map(settingMarkdown));
  // The targets stand once, in their own table.
  const tables = suites.map((suite) => suiteMarkdown({ ...suite, verdicts: [] }));
  console.log([...settings, targetsMarkdown(suites), ...tables].join("\n"));
  if (options.chart === undefined) return;
  const charted = options.charted.map(
    (name) => byName.get(name) ?? program.error(`The results have no suite named ${name}.`),
  );
  writeFileSync(options.chart, chartSvg(charted));
}

program
  .name("pnpm bench:report")
  .description("Prints saved results as Markdown, and draws them.")
  .argument("<results...>", "files from --json; a suite in a later one replaces an earlier one")
  .option("--chart <file>", "write an SVG chart", userPath)
  .option("--charted <names>", "the suites in the chart", commaList, ["read", "check"])
  .action(report)
  .parse();
