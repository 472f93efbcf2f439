import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { transformSync } from "esbuild";
import { marked } from "marked";
import { run } from "./run.js";
import { ROOT } from "./workspace.js";

/** A program from a page of the manual. */
export interface Sample {
  /** `page:line`. */
  readonly place: string;
  readonly code: string;
  readonly isTypeScript: boolean;
}

const SKIPPED_FOLDER = /^(?:node_modules|dist|\..*)$/;
const LANGUAGE = /^(?:js|javascript|(ts|typescript))\b/;
const PROMISED_LINE = /\/\/ =>(?: (.*))?$/gm;
const NO_NETWORK = `globalThis.fetch = () => { throw new Error("A sample must not fetch"); };`;

/** The Markdown files below `folder`, except the generated API reports. */
export function pages(folder: string = ROOT): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return SKIPPED_FOLDER.test(entry.name) ? [] : pages(path);
    return /(?<!\.api)\.md$/.test(entry.name) ? [path] : [];
  });
}

/** The JavaScript and TypeScript blocks of a page. */
export function samplesIn(page: string): Sample[] {
  const markdown = readFileSync(page, "utf8");
  const samples: Sample[] = [];
  let offset = 0;
  marked.walkTokens(marked.lexer(markdown), (token) => {
    if (token.type !== "code") return;
    const language = LANGUAGE.exec(token.lang ?? "");
    if (!language) return;
    offset = markdown.indexOf(token.raw.split("\n")[0].trim(), offset) + 1;
    const line = markdown.slice(0, offset).split("\n").length;
    const place = `${relative(ROOT, page)}:${line}`;
    samples.push({ place, code: token.text, isTypeScript: language[1] !== undefined });
  });
  return samples;
}

/** Throws unless every `// => text` of `code` is a line of `output`, in that order. */
export function assertPromisedOutput(code: string, output: string): void {
  const lines = output.split("\n").map((line) => line.trimEnd());
  let next = 0;
  for (const [, promised = ""] of code.matchAll(PROMISED_LINE)) {
    next = lines.indexOf(promised.trimEnd(), next) + 1;
    if (next === 0) throw new Error(`Expected the line\n${promised}\nin the output\n${output}`);
  }
}

/** Strips types and compiles decorators, which Node 20 cannot run. */
export function compile(code: string, format: "esm" | "cjs" = "esm"): string {
  const tsconfigRaw = { compilerOptions: { verbatimModuleSyntax: true } };
  return transformSync(code, { loader: "ts", target: "es2022", format, tsconfigRaw }).code;
}

/** Makes `folder`, with the feed.xml that samples read. */
export function prepareFolder(folder: string): void {
  mkdirSync(folder, { recursive: true });
  copyFileSync(join(ROOT, "packages/cli/sample/feed.xml"), join(folder, "feed.xml"));
}

/** Runs a sample on its own in `folder`, and holds it to the output that it promises. */
export async function runSample({ code, isTypeScript }: Sample, folder: string): Promise<void> {
  prepareFolder(folder);
  writeFileSync(join(folder, "sample.mjs"), isTypeScript ? compile(code) : code);
  const preload = `--import=data:text/javascript,${NO_NETWORK}`;
  assertPromisedOutput(code, await run(folder, process.execPath, preload, "sample.mjs"));
}
