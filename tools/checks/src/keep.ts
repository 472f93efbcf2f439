import { formatAsync } from "@scan/xml-writer";
import { program } from "commander";
import { existingPath } from "./support/command.js";
import { loadCorpus } from "./support/corpus.js";
import { assertSameText, Tally } from "./support/tally.js";

/** Files whose owners keep them tidy, and the lines of each whose indentation is off. */
const OFF_LINES: Readonly<Record<string, readonly number[]>> = {
  "pom.xml": [],
  "strings.xml": [],
  "AndroidManifest.xml": [],
};

/** Bytes are held as Latin-1 text, so that any encoding is compared exactly. */
async function keep(bytes: string): Promise<string> {
  const chunks: Uint8Array[] = [];
  const writable = new WritableStream({ write: (chunk) => void chunks.push(chunk) });
  await formatAsync([Buffer.from(bytes, "latin1")], writable, { keep: true });
  return Buffer.concat(chunks).toString("latin1");
}

function withoutIndentation(text: string): string {
  return text.replace(/^[ \t]+/gm, "");
}

function changedLines(before: string, after: string): number[] {
  const lines = after.split("\n");
  return before.split("\n").flatMap((line, index) => (line === lines[index] ? [] : [index + 1]));
}

/** The text with one more space before every seventh line that is one whole element. */
function disturbed(text: string): string {
  let count = 0;
  return text.replace(/^ +<([\w:.-]+)[^<\n]*(?:\/>|<\/\1>)\r?$/gm, (line) =>
    count++ % 7 === 0 ? ` ${line}` : line,
  );
}

async function checkFile(
  tally: Tally,
  label: string,
  text: string,
  offLines?: readonly number[],
): Promise<void> {
  const once = await keep(text);
  const twice = await keep(once);
  tally.check(`${label} changes only in its indentation`, () => {
    assertSameText(withoutIndentation(once), withoutIndentation(text));
  });
  tally.check(`${label} does not change a second time`, () => assertSameText(twice, once));
  if (offLines === undefined) return;
  tally.check(`${label} changes only where it was off`, () => {
    assertSameText(changedLines(text, once).join(), offLines.join(), "the list of changed lines");
  });
  const untidy = disturbed(once);
  const mended = await keep(untidy);
  tally.check(`${label} is mended`, () => {
    if (untidy === once) throw new Error("No line was disturbed");
    assertSameText(mended, once);
  });
}

async function run(folders: string[]): Promise<void> {
  const tally = new Tally();
  const files = folders.flatMap(loadCorpus);
  for (const name of Object.keys(OFF_LINES)) {
    if (!files.some((file) => file.name === name)) program.error(`No folder has ${name}.`);
  }
  for (const { name, bytes } of files) {
    const text = Buffer.from(bytes).toString("latin1");
    await checkFile(tally, name, text, OFF_LINES[name]);
    await checkFile(tally, `${name} with CRLF`, text.replace(/\r?\n/g, "\r\n"), OFF_LINES[name]);
  }
  tally.finish();
}

await program
  .name("pnpm keep")
  .description("Formats real files with keep, and checks that only faulty indentation changes.")
  .argument("<folders...>", "hold the files", (path, paths: string[] = []) => [
    ...paths,
    existingPath(path),
  ])
  .action(run)
  .parseAsync();
