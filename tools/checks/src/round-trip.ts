import { join } from "node:path";
import { canonical, oracleCanonical } from "@scan/testkit";
import { Cursor, type CursorOptions, type XmlInput } from "@scan/xml-cursor";
import { parseDocument } from "@scan/xml-dom";
import {
  format,
  formatAsync,
  indenter,
  minimalizer,
  serialize,
  Writer,
  writeCursor,
} from "@scan/xml-writer";
import { program } from "commander";
import { existingPath } from "./support/command.js";
import { loadCorpus } from "./support/corpus.js";
import { assertSameText, Tally } from "./support/tally.js";
import { loadConformanceCases } from "./support/xmlconf.js";

interface Sample {
  readonly label: string;
  readonly bytes: Uint8Array;
  readonly options: CursorOptions;
  /** Gives the canonical form of the sample, and of what is written from it. */
  readonly read: (input: string | Uint8Array) => string;
}

const PRINTERS = { indented: indenter(), minified: minimalizer };

/** Every node of a document but the blanks of element-only content. */
function contentOf(input: XmlInput, options: CursorOptions): string {
  const cursor = new Cursor(input, options);
  const nodes: string[] = [];
  const open = [{ blanks: [] as number[], hasText: false, hasMarkup: false, preserves: false }];
  while (cursor.read()) {
    const { kind, name, content, isCDATA } = cursor;
    const parent = open[open.length - 1];
    if (kind !== "text") parent.hasMarkup ||= kind !== "elementEnd";
    else if (isCDATA || /[^ \t\r\n]/.test(content)) parent.hasText = true;
    else if (!parent.preserves) parent.blanks.push(nodes.length);

    if (kind === "elementStart") {
      const preserves =
        (cursor.attribute("xml:space") ?? (parent.preserves && "preserve")) === "preserve";
      open.push({ blanks: [], hasText: false, hasMarkup: false, preserves });
      nodes.push(JSON.stringify([name, cursor.attributes()]));
    } else if (kind === "elementEnd") {
      open.pop();
      // Until an ancestor turns out to hold text, the blanks count as its own.
      if (parent.hasMarkup && !parent.hasText) {
        for (const index of parent.blanks) open[open.length - 1].blanks.push(index);
      }
      nodes.push(`</${name}>`);
    } else {
      const value = kind === "doctype" ? (cursor.docType?.internalSubset ?? "") : content;
      nodes.push(JSON.stringify([kind, isCDATA, name, value]));
    }
  }
  for (const index of open[0].blanks) nodes[index] = "";
  return nodes.join("");
}

async function formatToBytes(bytes: Uint8Array, options: CursorOptions): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  await formatAsync(
    [bytes],
    new WritableStream({ write: (chunk) => void chunks.push(chunk) }),
    options,
  );
  return Buffer.concat(chunks);
}

async function checkSample(tally: Tally, { label, bytes, options, read }: Sample): Promise<void> {
  const expected = read(bytes);
  tally.check(`${label} through parseDocument and serialize`, () => {
    assertSameText(read(serialize(parseDocument(bytes, options))), expected);
  });
  tally.check(`${label} through writeCursor`, () => {
    assertSameText(
      read(`${writeCursor(new Writer(), new Cursor(bytes, options)).end()}`),
      expected,
    );
  });

  const content = contentOf(bytes, options);
  for (const [way, printer] of Object.entries(PRINTERS)) {
    tally.check(`${label} ${way}`, () => {
      const once = format(bytes, { ...options, printer });
      assertSameText(contentOf(once, options), content, "the content");
      assertSameText(format(once, { ...options, printer }), once, "the second formatting");
    });
  }

  const streamed = await formatToBytes(bytes, options).catch((error: Error) => error);
  const again =
    streamed instanceof Error
      ? streamed
      : await formatToBytes(streamed, options).catch((error: Error) => error);
  tally.check(`${label} through formatAsync, in its own encoding`, () => {
    if (streamed instanceof Error || again instanceof Error) throw again;
    assertSameText(contentOf(streamed, options), content, "the content");
    assertSameText(again.toString("latin1"), streamed.toString("latin1"), "the second formatting");
    assertSameText(
      `${new Cursor(streamed).encoding}`,
      `${new Cursor(bytes).encoding}`,
      "the label",
    );
  });
}

async function run(folder: string): Promise<void> {
  const tally = new Tally();
  const corpus = loadCorpus(join(folder, "corpus"));
  const cases = loadConformanceCases(join(folder, "xmlconf"), ["1.0", "1.1"]).filter(
    (one) => one.wellFormed,
  );
  if (corpus.length === 0 || cases.length === 0) program.error(`${folder} lacks documents.`);
  for (const { name, bytes } of corpus) {
    await checkSample(tally, { label: name, bytes, options: {}, read: oracleCanonical });
  }
  // The cases need external entities, which the independent parsers are not given.
  for (const { id, bytes, options } of cases) {
    const read = (input: XmlInput): string => canonical(new Cursor(input, options));
    await checkSample(tally, { label: id, bytes, options, read });
  }
  console.log(`${corpus.length} corpus files and ${cases.length} well-formed W3C cases`);
  tally.finish();
}

await program
  .name("pnpm round-trip")
  .description("Writes documents back in every way, and compares them with what was read.")
  .argument("<folder>", "holds corpus/, and xmlconf/ with its cases.json", existingPath)
  .action(run)
  .parseAsync();
