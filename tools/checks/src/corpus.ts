import { fileChunks } from "@scan/lexers/node";
import { canonical, chunksOf, oracleCanonical, Random, randomChunks } from "@scan/testkit";
import { Cursor, type XmlInput } from "@scan/xml-cursor";
import { program } from "commander";
import { existingPath } from "./support/command.js";
import { loadCorpus } from "./support/corpus.js";
import { assertSameText, Tally } from "./support/tally.js";

function inputsOf(path: string, bytes: Uint8Array): Record<string, () => XmlInput> {
  const byteInputs = {
    "as bytes": () => bytes,
    "from its file": () => fileChunks(path),
    "in random byte chunks": () => randomChunks(bytes, new Random(1), 300),
  };
  const text = new TextDecoder().decode(bytes);
  const isUtf8 = Buffer.from(text).equals(bytes.subarray(bytes[0] === 0xef ? 3 : 0));
  if (!isUtf8) return byteInputs;
  return { ...byteInputs, "as a string": () => text, "in text chunks": () => chunksOf(text, 4099) };
}

function run(folder: string): void {
  const tally = new Tally();
  for (const { name, path, bytes } of loadCorpus(folder)) {
    let expected: string | undefined;
    for (const [way, input] of Object.entries(inputsOf(path, bytes))) {
      for (const simd of [true, false]) {
        tally.check(`${name} ${way} with simd ${simd}`, () => {
          expected ??= oracleCanonical(bytes);
          assertSameText(canonical(new Cursor(input(), { simd })), expected);
        });
      }
    }
  }
  tally.finish();
}

program
  .name("pnpm corpus")
  .description("Compares the canonical form of each document with an independent parser's.")
  .argument("<folder>", "well-formed documents", existingPath)
  .action(run)
  .parse();
