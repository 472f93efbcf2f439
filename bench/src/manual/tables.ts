import { markdownTable } from "markdown-table";
import {
  formatNumber,
  geometricMean,
  ratios,
  type SuiteResult,
  valuesOf,
} from "../harness/results.js";
import { isOurs } from "../harness/suite.js";

/** A suite's results, and what the page calls it. */
export interface Labelled {
  readonly label: string;
  readonly result: SuiteResult;
}

function table(rows: string[][]): string {
  const align = rows[0].map((_, index) => (index === 0 ? "l" : "r"));
  return markdownTable(rows, { align, alignDelimiters: false });
}

/** Two significant digits, which is all that a ratio can be trusted for. */
export function formatRatio(ratio: number): string {
  return `${ratio >= 9.95 ? Math.round(ratio).toLocaleString("en") : ratio.toPrecision(2)}×`;
}

/** Scan in its main form. */
export function mainOf({ cells }: SuiteResult): string {
  return Object.keys(cells)[0];
}

export function meanOf(result: SuiteResult, contender: string): number {
  return geometricMean(valuesOf(result, contender));
}

/** How many times better Scan did than `peer`, on the inputs that both ran. */
export function leadOver(result: SuiteResult, peer: string): number {
  return geometricMean(ratios(result, mainOf(result), peer));
}

function meanCell(result: SuiteResult, contender: string): string {
  const cells = result.cells[contender];
  if (cells === undefined) return "";
  const mean = meanOf(result, contender);
  if (Number.isNaN(mean)) return "failed";
  const marks =
    (cells.some(({ wrong }) => wrong) ? "†" : "") +
    (cells.some(({ value }) => value === undefined) ? "‡" : "");
  const lead = isOurs(contender) ? "" : ` (${formatRatio(leadOver(result, contender))})`;
  return `${formatNumber(mean)}${marks}${lead}`;
}

function lossesOf({ result }: Labelled): string[] {
  const { inputs, cells } = result;
  return Object.keys(cells).flatMap((peer) => {
    const leads = ratios(result, peer, mainOf(result));
    const wins = isOurs(peer) ? [] : leads.filter((lead) => lead > 1);
    if (wins.length === 0) return [];
    const most = Math.max(...wins);
    const by = `${formatNumber(most)}×`;
    const name = inputs[leads.indexOf(most)].name;
    if (inputs.length === 1) return `${peer} is ahead by ${by}`;
    if (wins.length === 1) return `${peer} is ahead by ${by} on ${name}`;
    return `${peer} is ahead on ${wins.length} of ${inputs.length} inputs, by up to ${by} on ${name}`;
  });
}

function withLosses(text: string, columns: readonly Labelled[]): string {
  const lines = columns.flatMap((column) => {
    const losses = lossesOf(column).join("; ");
    return losses === ""
      ? []
      : `- Loss${columns.length > 1 ? ` (${column.label})` : ""}: ${losses}.`;
  });
  return lines.length === 0 ? text : `${text}\n\n${lines.join("\n")}`;
}

/** A row for each contender, and a column of geometric means for each suite. */
export function meansTable(columns: readonly Labelled[]): string {
  const names = [...new Set(columns.flatMap(({ result }) => Object.keys(result.cells)))];
  const rows = names
    .toSorted((a, b) => Number(isOurs(b)) - Number(isOurs(a)))
    .map((name) => [name, ...columns.map(({ result }) => meanCell(result, name))]);
  const head = ["Contender", ...columns.map(({ label, result }) => `${label}, ${result.unit}`)];
  return withLosses(table([head, ...rows]), columns);
}

/** A row for each input, for suites whose inputs a mean would say nothing about. */
export function inputsTable(columns: readonly Labelled[]): string {
  const names = [...new Set(columns.flatMap(({ result }) => Object.keys(result.cells)))];
  const rows = columns.flatMap(({ label, result }) =>
    result.inputs.map(({ name }, index) => [
      label === result.name ? name : `${label}: ${name}`,
      ...names.map((one) =>
        one in result.cells ? formatNumber(valuesOf(result, one)[index]) : "",
      ),
    ]),
  );
  const head = ["Input", ...names.map((name) => `${name}, ${columns[0].result.unit}`)];
  return withLosses(table([head, ...rows]), columns);
}

/** A row for each suite, with Scan's mean and its lead over the suite's baseline. */
export function headlinesTable(columns: readonly Labelled[]): string {
  const rows = columns.map(({ label, result }) => {
    const { baseline, unit } = result;
    const figure = `${formatNumber(meanOf(result, mainOf(result)))} ${unit}`;
    const hasPeer = baseline !== undefined && !isOurs(baseline);
    return [label, figure, hasPeer ? `${formatRatio(leadOver(result, baseline))} ${baseline}` : ""];
  });
  return table([["Job", "Scan", "Against"], ...rows]);
}
