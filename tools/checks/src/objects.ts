import { join } from "node:path";
import { objectToXml, xmlToObject } from "@scan/publish";
import { oracleCanonical } from "@scan/testkit";
import { program } from "commander";
import { existingPath } from "./support/command.js";
import { loadCorpus } from "./support/corpus.js";
import { assertSameText, Tally } from "./support/tally.js";

const ESCAPED_BLANKS = /^(?: |&#(?:9|10|13);)*$/;

/** The canonical form according to an independent parser, less instructions. */
function elementsAndText(input: string | Uint8Array): string {
  return oracleCanonical(input).replace(/<\?.*?\?>/gs, "");
}

/** Drops the blanks of each element that has children and no other text. */
function withoutIndentation(canonical: string): string {
  const open: string[][] = [[]];
  for (const [token] of canonical.matchAll(/<[^>]*>|[^<]+/g)) {
    if (token[0] !== "<") open[open.length - 1].push(token);
    else if (token[1] !== "/") open.push([token]);
    else {
      const [tag, ...content] = open.pop() as string[];
      const children = content.filter((item) => item[0] === "<");
      const isMixed = content.some((item) => item[0] !== "<" && !ESCAPED_BLANKS.test(item));
      const kept = isMixed || children.length === 0 ? content : children;
      open[open.length - 1].push(tag + kept.join("") + token);
    }
  }
  return open[0].join("");
}

function run(folder: string): void {
  const tally = new Tally();
  for (const { name, bytes } of ["real-files", "corpus"].flatMap((part) =>
    loadCorpus(join(folder, part)),
  )) {
    const expected = elementsAndText(bytes);
    tally.check(`${name} with ordered`, () => {
      const object = JSON.parse(JSON.stringify(xmlToObject(bytes, { ordered: true })));
      assertSameText(elementsAndText(objectToXml(object)), withoutIndentation(expected));
    });
    tally.check(`${name} with mixed`, () => {
      assertSameText(elementsAndText(objectToXml(xmlToObject(bytes, { mixed: true }))), expected);
    });
  }
  tally.finish();
}

program
  .name("pnpm round-trip:objects")
  .description("Reads documents as plain objects, and checks that they are written back whole.")
  .argument("<folder>", "holds real-files/ and corpus/", existingPath)
  .action(run)
  .parse();
