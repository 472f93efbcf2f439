import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";

/** Bundles the built package, as a user's bundler would. */
async function bundle(names) {
  const { outputFiles } = await build({
    stdin: {
      contents: `export { ${names} } from "@scan/core";`,
      resolveDir: fileURLToPath(new URL(".", import.meta.url)),
    },
    bundle: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0].text;
}

const PARTS = ["Scanner", "SuffixArray", "CharMap", "CharSwitch", "ScanError", "xmlNameChars"];

test.each([
  ["lineCount", []],
  ["escape", []],
  ["nextLine", []],
  ["nullTerminated", ["ScanError"]],
  ["wordCount", ["CharSwitch"]],
  ["isXmlName", ["CharSwitch", "xmlNameChars"]],
  ["SuffixArray", ["SuffixArray"]],
  ["Scanner", ["Scanner", "CharSwitch", "ScanError"]],
])("importing %s brings in only %j", async (name, expected) => {
  const code = await bundle(name);
  expect(PARTS.filter((part) => code.includes(`var ${part} =`))).toEqual(expected);
});

test("nothing runs at import that a bundler would have to keep", async () => {
  const declared = (await bundle("ScanError")).match(/^[a-z]+ \w+/gm);
  expect(declared).toEqual(["var ScanError"]);
});
