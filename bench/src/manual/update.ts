import { readFileSync, writeFileSync } from "node:fs";
import type { Results } from "../harness/results.js";
import { mergeSuites } from "../harness/saved.js";
import { type Block, blocksIn, fillBlocks } from "./blocks.js";
import { chartSvg } from "./chart.js";
import { headlinesTable, inputsTable, type Labelled, meansTable } from "./tables.js";

const ROOT = new URL("../../../", import.meta.url);
const PAGES = ["docs/benchmarks.md", "README.md"].map((path) => new URL(path, ROOT));
const CHART = new URL("docs/benchmarks.svg", ROOT);

/** The suites whose figures the manual shows. */
export function publishedSuites(): string[] {
  const blocks = PAGES.flatMap((page) => blocksIn(readFileSync(page, "utf8")));
  return [...new Set(blocks.flatMap(({ columns }) => columns.map(({ suite }) => suite)))];
}

function describeSetting(runs: readonly Results[]): string {
  const list = (items: string[]): string => [...new Set(items)].join(", ");
  const peers = runs.flatMap(({ versions }) =>
    Object.entries(versions).map((one) => one.join(" ")),
  );
  return [
    `- Machine: ${list(runs.map(({ machine }) => machine))}.`,
    `- Runtimes: ${list(runs.flatMap(({ suites }) => suites.map(({ runtime }) => runtime)))}.`,
    `- Peers: ${list(peers)}.`,
    ...(runs.some(({ quick }) => quick) ? ["- These figures are rough, from a quick run."] : []),
  ].join("\n");
}

/** Rewrites the manual's figures and its chart. Returns the suites that `runs` lack. */
export function updateManual(runs: readonly Results[]): string[] {
  const results = mergeSuites(...runs.map(({ suites }) => suites));

  function contentOf({ kind, columns }: Block): string {
    if (kind === "setting") return describeSetting(runs);
    const found = columns.flatMap(({ suite, label }): Labelled[] =>
      results.filter(({ name }) => name === suite).map((result) => ({ label, result })),
    );
    if (found.length === 0) return "This has not been measured.";
    if (kind === "means") return meansTable(found);
    if (kind === "inputs") return inputsTable(found);
    if (kind === "headlines") return headlinesTable(found);
    if (kind !== "chart") throw new Error(`There is no kind of figures named ${kind}`);
    writeFileSync(CHART, chartSvg(found));
    return "![Scan beside other libraries](benchmarks.svg)";
  }

  for (const page of PAGES) writeFileSync(page, fillBlocks(readFileSync(page, "utf8"), contentOf));
  return publishedSuites().filter((suite) => !results.some(({ name }) => name === suite));
}
