import assert from "node:assert/strict";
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

/** The blocks of a page that are in one of `languages`. */
export function blocksIn(page: string, languages: RegExp): Sample[] {
  const markdown = readFileSync(page, "utf8");
  const blocks: Sample[] = [];
  let offset = 0;
  marked.walkTokens(marked.lexer(markdown), (token) => {
    if (token.type !== "code" || !languages.test(token.lang ?? "")) return;
    offset = markdown.indexOf(`${token.raw.split("\n")[0].trim()}\n`, offset) + 1;
    const line = markdown.slice(0, offset).split("\n").length;
    const place = `${relative(ROOT, page)}:${line}`;
    blocks.push({ place, code: token.text, isTypeScript: /^(?:ts|typescript)/.test(token.lang) });
  });
  return blocks;
}

/** The JavaScript and TypeScript blocks of a page. */
export function samplesIn(page: string): Sample[] {
  return blocksIn(page, /^(?:js|javascript|ts|typescript)\b/);
}

/** The text of each `// => text` in `code`. */
export function promisedLines(code: string): string[] {
  return Array.from(code.matchAll(PROMISED_LINE), ([, promised = ""]) => promised.trimEnd());
}

/** Throws unless every `// => text` of `code` is a line of `output`, in that order. */
export function assertPromisedOutput(code: string, output: string): void {
  const lines = output.split("\n").map((line) => line.trimEnd());
  let next = 0;
  for (const promised of promisedLines(code)) {
    next = lines.indexOf(promised, next) + 1;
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

/** Runs each `$ command` of a terminal session in `folder`, and compares all that it prints. */
export async function replaySession(session: string, folder: string): Promise<void> {
  prepareFolder(folder);
  for (const exchange of `${session}\n`.split(/^\$ /m).slice(1)) {
    const [command, ...output] = exchange.split("\n");
    const script = `PATH="$0:$PATH"; exec 2>&1; ${command}; true`;
    const commands = join(ROOT, "tools/release/node_modules/.bin");
    assert.equal(await run(folder, "sh", "-c", script, commands), output.join("\n"));
  }
}
