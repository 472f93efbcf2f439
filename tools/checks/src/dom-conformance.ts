import assert from "node:assert";
import { asyncChunks, CanonicalWriter, canonical, chunksOf } from "@scan/testkit";
import { Cursor, XmlError } from "@scan/xml-cursor";
import { type Document, type ParentNode, parseDocument, parseDocumentAsync } from "@scan/xml-dom";
import { program } from "commander";
import { existingPath } from "./support/command.js";
import { assertSameText, Tally } from "./support/tally.js";
import { loadConformanceCases } from "./support/xmlconf.js";

const CHUNK_SIZE = 7;

function writeChildren(parent: ParentNode, writer: CanonicalWriter): void {
  for (const node of parent.childNodes) {
    switch (node.nodeType) {
      case node.ELEMENT_NODE:
        writer.start(
          node.tagName,
          Array.from(node.attributes, ({ name, value }) => [name, value]),
        );
        writeChildren(node, writer);
        writer.end(node.tagName);
        break;
      case node.TEXT_NODE:
      case node.CDATA_SECTION_NODE:
        writer.text(node.data);
        break;
      case node.PROCESSING_INSTRUCTION_NODE:
        writer.instruction(node.target, node.data);
        break;
      case node.DOCUMENT_TYPE_NODE:
        for (const { target, data } of node.processingInstructions)
          writer.instruction(target, data);
    }
  }
}

function canonicalOf(document: Document): string {
  const writer = new CanonicalWriter();
  writeChildren(document, writer);
  return writer.toString();
}

async function run(folder: string): Promise<void> {
  const tally = new Tally();
  for (const { id, wellFormed, bytes, options, output } of loadConformanceCases(folder, [
    "1.0",
    "1.1",
  ])) {
    const [streamed] = await Promise.allSettled([
      parseDocumentAsync(asyncChunks(chunksOf(bytes, CHUNK_SIZE)), options),
    ]);
    tally.check(`${id} (${options.file})`, () => {
      if (!wellFormed) {
        assert.throws(() => parseDocument(bytes, options), XmlError);
        assert(
          streamed.status === "rejected" && streamed.reason instanceof XmlError,
          "was accepted as a stream",
        );
        return;
      }
      const document = parseDocument(bytes, options);
      const expected = output ?? canonical(new Cursor(bytes, options));
      assertSameText(canonicalOf(document), expected, "the tree");
      assertSameText(canonicalOf(document.cloneNode(true)), expected, "its clone");
      if (streamed.status === "rejected") throw streamed.reason;
      assertSameText(canonicalOf(streamed.value), expected, "the streamed tree");
    });
  }
  console.log(`Parsed whole, cloned, and streamed in chunks of ${CHUNK_SIZE} bytes.`);
  console.log(
    `${tally.passed} of ${tally.passed + tally.failed} cases, with their canonical outputs`,
  );
  tally.finish();
}

await program
  .name("pnpm conformance:dom")
  .description("Runs the W3C XML Conformance Test Suite through the DOM.")
  .argument("<folder>", "the suite, with its cases.json and cases-1.1.json", existingPath)
  .action(run)
  .parseAsync();
