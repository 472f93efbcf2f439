import { markdownTable } from "markdown-table";
import {
  type Cell,
  formatNumber,
  geometricMean,
  losses,
  type Results,
  ratios,
  type SuiteResult,
  valuesOf,
} from "./results.js";
import { isOurs } from "./suite.js";

/** A suite's table, then its notes, losses and targets. Reads well in a terminal too. */
export function suiteMarkdown(result: SuiteResult): string {
  const remarks = [...cellRemarks(result), ...lossRemarks(result), ...verdictRemarks(result)];
  const list = remarks.map((remark) => `- ${remark}\n`).join("");
  const heading = `### ${result.title} (\`${result.name}\`, ${result.runtime}, ${result.unit})`;
  return `${heading}\n\n${table(result)}\n${list && `\n${list}`}`;
}

/** Where and with what the figures were measured. */
export function settingMarkdown({ machine, versions, quick }: Omit<Results, "suites">): string {
  const peers = Object.entries(versions).map(([name, version]) => `${name} ${version}`);
  const caution = quick ? " A quick run: the figures are rough." : "";
  return `${machine}.${caution}\n\nPeers: ${peers.join(", ")}.\n`;
}

/** Every target of the suites, in one table. */
export function targetsMarkdown(results: readonly SuiteResult[]): string {
  const rows = results.flatMap(({ title, verdicts }) =>
    verdicts.map(({ target, measured, met }) => [title, target, measured, met ? "yes" : "**no**"]),
  );
  return `### Targets\n\n${markdownTable([["Work", "Target", "Measured", "Met"], ...rows])}\n`;
}

function table(result: SuiteResult): string {
  const { baseline, cells, inputs } = result;
  const names = Object.keys(cells);
  const row = (label: string, format: (name: string) => string) => [label, ...names.map(format)];
  const rows = [
    row("Input", (name) => name),
    ...inputs.map((input, index) => row(input.name, (name) => formatCell(cells[name][index]))),
  ];
  if (inputs.length > 1) {
    rows.push(row("geometric mean", (name) => formatNumber(geometricMean(valuesOf(result, name)))));
  }
  if (baseline !== undefined) {
    const ratio = (name: string) => formatNumber(geometricMean(ratios(result, name, baseline)));
    rows.push(row(`against ${baseline}`, (name) => `${ratio(name)}×`));
  }
  return markdownTable(rows, { align: ["l", ...names.map(() => "r")] });
}

function formatCell({ value, wrong, skipped }: Cell): string {
  if (skipped) return "not run";
  return value === undefined ? "failed" : `${wrong ? "† " : ""}${formatNumber(value)}`;
}

/** Each distinct note once, with the inputs that it is about unless that is all of them. */
function notesInWords(cells: readonly Cell[], inputs: SuiteResult["inputs"]): string {
  const notes = new Set(cells.flatMap(({ note }) => note ?? []));
  return Array.from(notes, (note) => {
    const names = inputs.filter((_, index) => cells[index].note === note).map(({ name }) => name);
    return names.length === inputs.length ? note : `${note} (${names.join(", ")})`;
  }).join("; ");
}

function cellRemarks({ cells, inputs }: SuiteResult): string[] {
  const remarks: string[] = [];
  if (Object.values(cells).some((list) => list.some((cell) => cell.wrong))) {
    remarks.push("† marks a contender whose content was not the expected one.");
  }
  for (const [name, list] of Object.entries(cells)) {
    const notes = notesInWords(list, inputs);
    if (notes) remarks.push(`${name}: ${notes}.`);
    for (const [i, { error }] of list.entries()) {
      if (error) remarks.push(`${name} failed on ${inputs[i].name}: ${error.slice(0, 200)}`);
    }
  }
  return remarks;
}

function lossRemarks(result: SuiteResult): string[] {
  const names = Object.keys(result.cells);
  const peers = names.filter((name) => !isOurs(name));
  return isOurs(names[0]) ? losses(result, names[0], peers).map((loss) => `Loss: ${loss}.`) : [];
}

function verdictRemarks({ verdicts }: SuiteResult): string[] {
  return verdicts.map(
    ({ target, measured, met }) => `Target ${met ? "met" : "**missed**"}. ${target} (${measured}).`,
  );
}
