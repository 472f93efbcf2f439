import { join } from "node:path";
import {
  type CharacterData,
  type Document,
  type Element,
  type Node,
  NodeFilter,
  type ParseOptions,
  parseDocument,
} from "@scan/xml-dom";
import { serializeBytes } from "@scan/xml-writer";
import { program } from "commander";
import { existingPath } from "./support/command.js";
import { loadCorpus } from "./support/corpus.js";
import { assertSameText, Tally } from "./support/tally.js";
import { loadConformanceCases } from "./support/xmlconf.js";

const NEW_VALUE = "a-new-value";
/** How many values of each kind are set in each file, one at a time. */
const EDITS = 8;

/** One character for each byte, so that bytes can be compared and cut as text. */
function asText(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("latin1");
}

function elementsOf(document: Document): Element[] {
  return [...document.getElementsByTagName("*")];
}

/** Makes the writer go through an element's tags and children, without changing anything. */
function touch(element: Element): void {
  element.appendChild((element.ownerDocument as Document).createComment("")).remove();
}

function checkRoundTrip(bytes: Uint8Array, options: ParseOptions): void {
  const document = parseDocument(bytes, { ...options, lossless: true });
  const source = asText(bytes);
  assertSameText(asText(serializeBytes(document)), source, "the output");
  const { lossless } = document.source ?? {};
  for (const element of elementsOf(document)) {
    // Touching what an entity gave would expand its reference.
    if (lossless?.ranges.isWritten(lossless.recordOf(element))) touch(element);
  }
  assertSameText(asText(serializeBytes(document)), source, "the output node by node");
}

/** The attributes and the texts that stand on one line. */
function valuesOf(document: Document): Node[][] {
  const isOnOneLine = ({ range }: Node): boolean => range?.start.line === range?.end.line;
  const attributes = elementsOf(document)
    .flatMap((element) => [...element.attributes])
    .filter(({ name, specified }) => specified && !name.startsWith("xmlns"));
  const texts: Node[] = [];
  const walker = document.createTreeWalker(document, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node !== null; node = walker.nextNode()) {
    if ((node as CharacterData).data.trim() !== "") texts.push(node);
  }
  return [attributes.filter(isOnOneLine), texts.filter(isOnOneLine)];
}

function checkEdits(source: string): void {
  const parse = (): Document =>
    parseDocument(Buffer.from(source, "latin1"), { lossless: true, positions: true });
  const lines = source.split("\n");
  const counts = valuesOf(parse()).map((values) => values.length);
  if (counts.every((count) => count === 0)) throw new Error("There is no value to set");
  for (const [kind, count] of counts.entries()) {
    for (let index = 0; index < count; index += Math.ceil(count / EDITS)) {
      const document = parse();
      const node = valuesOf(document)[kind][index];
      const line = (node.range?.start.line as number) - 1;
      (node.parentElement?.childNodes.length === 1 ? node.parentElement : node).textContent =
        NEW_VALUE;
      const output = asText(serializeBytes(document)).split("\n");
      if (!output[line].includes(NEW_VALUE)) throw new Error(`Line ${line + 1} lacks the value`);
      if (output[line].endsWith("\r") !== lines[line].endsWith("\r"))
        throw new Error("Its line end changed");
      assertSameText(output.with(line, lines[line]).join("\n"), source, "another line");
    }
  }
}

function run(folder: string): void {
  const tally = new Tally();
  const realFiles = loadCorpus(join(folder, "real-files"));
  const corpus = loadCorpus(join(folder, "corpus"));
  const cases = loadConformanceCases(join(folder, "xmlconf"), ["1.0", "1.1"]).filter(
    (one) => one.wellFormed,
  );
  if ([realFiles, corpus, cases].some(({ length }) => length === 0)) {
    program.error(`${folder} lacks documents.`);
  }
  for (const { name, bytes } of [...realFiles, ...corpus]) {
    tally.check(name, () => checkRoundTrip(bytes, {}));
  }
  for (const { id, bytes, options } of cases) tally.check(id, () => checkRoundTrip(bytes, options));
  for (const { name, bytes } of realFiles) {
    for (const lineEnd of ["\n", "\r\n"]) {
      const source = asText(bytes).replace(/\r\n?|\n/g, lineEnd);
      tally.check(`one value of ${name}, with ${JSON.stringify(lineEnd)}`, () =>
        checkEdits(source),
      );
    }
  }
  console.log(
    `${realFiles.length + corpus.length} files and ${cases.length} well-formed W3C cases`,
  );
  tally.finish();
}

program
  .name("pnpm lossless")
  .description("Checks that documents come back byte for byte, and that one edit changes one line.")
  .argument("<folder>", "holds real-files/, corpus/, and xmlconf/ with its cases", existingPath)
  .action(run)
  .parse();
