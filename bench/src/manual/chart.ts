import { formatNumber, geometricMean, valuesOf } from "../harness/results.js";
import { isOurs } from "../harness/suite.js";
import { type Labelled, mainOf } from "./tables.js";

const WIDTH = 720;
const ROW_HEIGHT = 26;
const BAR_START = 140;
const BAR_LENGTH = 480;

/** The chart brings its own background, so that it reads on light and dark pages. */
const STYLE = `text { font: 13px system-ui, sans-serif; fill: #1f2328 }
.title { font-weight: 600 } .ours { fill: #0969da } .peer { fill: #afb8c1 }`;

function escapeText(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

/** A title and a bar for Scan and for each peer, best first. Each row is drawn at y = 0. */
function panelRows({ label, result }: Labelled): string[] {
  const direction = result.unit.endsWith("/s") ? -1 : 1;
  const bars = Object.keys(result.cells)
    .filter((name) => name === mainOf(result) || !isOurs(name))
    .map((name) => ({ name, value: geometricMean(valuesOf(result, name)) }))
    .filter(({ value }) => value > 0)
    .sort((a, b) => direction * (a.value - b.value));
  const scale = BAR_LENGTH / Math.max(...bars.map(({ value }) => value));
  const basis =
    result.inputs.length > 1 ? `, geometric mean of ${result.inputs.length} inputs` : "";
  const title = escapeText(`${label} (${result.unit}${basis})`);
  return [
    `<text x="16" class="title">${title}</text>`,
    ...bars.map(({ name, value }) => {
      const length = Math.max(1, Math.round(value * scale));
      const kind = isOurs(name) ? "ours" : "peer";
      return (
        `<text x="${BAR_START - 8}" text-anchor="end">${escapeText(name)}</text>` +
        `<rect x="${BAR_START}" y="-14" width="${length}" height="18" rx="2" class="${kind}"/>` +
        `<text x="${BAR_START + length + 6}">${formatNumber(value)}</text>`
      );
    }),
  ];
}

/** An SVG bar chart with a panel for each suite. */
export function chartSvg(panels: readonly Labelled[]): string {
  const rows = panels.flatMap((panel) => [...panelRows(panel), ""]);
  const height = rows.length * ROW_HEIGHT;
  const placed = rows.flatMap((row, index) =>
    row ? [`<g transform="translate(0 ${(index + 1) * ROW_HEIGHT})">${row}</g>`] : [],
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    `<title>${escapeText(panels.map(({ label }) => label).join("; "))}</title>`,
    `<style>${STYLE}</style>`,
    `<rect width="${WIDTH}" height="${height}" rx="6" fill="#fff"/>`,
    ...placed,
    "</svg>\n",
  ].join("\n");
}
