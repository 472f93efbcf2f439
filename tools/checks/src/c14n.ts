import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileEntityLoader } from "@scan/xml-cursor/node";
import { parseDocument, xpathNodes } from "@scan/xml-dom";
import { type CanonicalMethod, canonicalize } from "@scan/xml-writer";
import { program } from "commander";
import { existingPath } from "./support/command.js";
import { assertSameText, Tally } from "./support/tally.js";

/** `input` and `output` are paths from the folder. */
interface Vector {
  readonly id: string;
  readonly input: string;
  readonly output: string;
  readonly method: CanonicalMethod;
  readonly comments: boolean;
  readonly inclusivePrefixes?: readonly string[];
  readonly subsetXPath?: string;
  readonly namespaces?: Record<string, string>;
}

function checkVector(folder: string, vector: Vector): void {
  const { method, comments, inclusivePrefixes, subsetXPath, namespaces: prefixes } = vector;
  const file = join(folder, vector.input);
  const document = parseDocument(readFileSync(file), {
    file,
    sysEntityLoader: fileEntityLoader(folder),
  });
  const nodes = subsetXPath ? xpathNodes(document, subsetXPath, { prefixes }) : undefined;
  const actual = canonicalize(document, { method, comments, inclusivePrefixes, nodes });
  // Latin-1 has a character for each byte, so this compares bytes.
  assertSameText(
    Buffer.from(actual).toString("latin1"),
    readFileSync(join(folder, vector.output), "latin1"),
  );
}

program
  .name("pnpm c14n")
  .description("Compares Canonical XML with known outputs.")
  .argument("<folder>", "holds cases.json and the files that it names", existingPath)
  .action((folder: string) => {
    const tally = new Tally();
    const vectors: Vector[] = JSON.parse(readFileSync(join(folder, "cases.json"), "utf8"));
    for (const vector of vectors) tally.check(vector.id, () => checkVector(folder, vector));
    tally.finish();
  })
  .parse();
