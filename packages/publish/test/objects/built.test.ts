import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

function run(script, ...flags) {
  const args = [...flags, "--input-type=module", "--eval", script];
  return execFileSync(process.execPath, args, { cwd: import.meta.dirname, encoding: "utf8" });
}

function gzippedSize(contents) {
  const stdin = { contents, resolveDir: import.meta.dirname };
  const options = { bundle: true, minify: true, format: "esm", target: "es2022", write: false };
  return gzipSync(buildSync({ stdin, ...options }).outputFiles[0].contents, { level: 9 }).length;
}

test("xmlToObject adds under 4 KB to the cursor in a bundle", () => {
  const cursor = 'export { Cursor } from "@scan/xml-cursor";';
  const both = `${cursor} export { xmlToObject } from "@scan/publish";`;
  expect(gzippedSize(both) - gzippedSize(cursor)).toBeLessThan(4000);
});

test("values that are kept keep no input alive", () => {
  const script = `
    import { objects } from "@scan/publish";
    const item = '<i a="a value of some length"><t>a text of some length</t><p>mixed text of some length<b/></p></i>';
    function* chunks() {
      yield "<list>";
      for (let count = 0; count < 2000; count++) yield Buffer.from(item + "<skip>" + "x".repeat(50_000) + "</skip>");
      yield "</list>";
    }
    const kept = [...objects(chunks(), "i")];
    gc();
    gc();
    const { heapUsed, external } = process.memoryUsage();
    console.log(JSON.stringify([kept.length, (heapUsed + external) / 1e6]));`;
  const [count, megabytes] = JSON.parse(run(script, "--expose-gc"));
  expect(count).toBe(2000);
  expect(megabytes).toBeLessThan(30);
});

test("a frozen Object.prototype does not stop keys such as toString", () => {
  const script = `
    import { xmlToObject } from "@scan/publish";
    Object.freeze(Object.prototype);
    console.log(JSON.stringify(xmlToObject("<toString><valueOf/></toString>")));`;
  expect(run(script)).toBe('{"toString":{"valueOf":""}}\n');
});
