import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../src/run.js";
import { runSample, samplesIn } from "../src/samples.js";

const folder = temporaryFolder();
const attempt = (code) => runSample({ place: "", code, isTypeScript: false }, folder);

test("finds js and ts blocks, in lists too, and no others", () => {
  const page = join(folder, "page.md");
  writeFileSync(
    page,
    "```sh\nls\n```\n\n```js\na\n```\n\n- item\n  ```ts\n  b\n  ```\n\n```json\n1\n```",
  );
  expect(samplesIn(page)).toEqual([
    { place: expect.stringMatching(/page\.md:5$/), code: "a", isTypeScript: false },
    { place: expect.stringMatching(/page\.md:10$/), code: "b", isTypeScript: true },
  ]);
});

test("a sample passes only if it prints what it promises, in order", async () => {
  await attempt("for (const n of [1, 2]) console.log(n);\n// => 1\n// => 2");
  await expect(attempt("console.log(12); // => 1")).rejects.toThrow("Expected the line");
  await expect(attempt("console.log('1\\n2');\n// => 2\n// => 1")).rejects.toThrow("Expected");
});

test("a sample that throws fails", async () => {
  await expect(attempt("missing();")).rejects.toThrow("missing is not defined");
});
