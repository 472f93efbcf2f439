import { canonical, generateDocument, oracleCanonical, Random, utf8 } from "@scan/testkit";
import { afterEach, expect, test, vi } from "vitest";

const ESCAPED = "é &lt; 🌲 &#x1F332;\r\n";
const XML = `<a k="${ESCAPED.repeat(20)}">${ESCAPED.repeat(6000)}${generateDocument(new Random(5), { size: 5000, doctype: false }).replace(/^<\?xml .*?>/s, "")}</a>`;

afterEach(() => void vi.unstubAllGlobals());

/** Loads the library afresh and reads with it. Gives the kernel's share. */
async function readInThisHost(): Promise<number> {
  vi.resetModules();
  const { Cursor } = await import("../src/index.js");
  const cursor = new Cursor(utf8(XML));
  const result = canonical(cursor);
  vi.unstubAllGlobals();
  expect(result).toBe(oracleCanonical(XML));
  return cursor.simdShare;
}

test("without WebAssembly the tokenizer reads alone", async () => {
  vi.stubGlobal("WebAssembly", undefined);
  expect(await readInThisHost()).toBe(0);
});

test("so it does where compiling is forbidden", async () => {
  const Module = vi.fn(
    class {
      constructor() {
        throw new EvalError("Refused by the content security policy");
      }
    },
  );
  vi.stubGlobal("WebAssembly", { Module });
  expect(await readInThisHost()).toBe(0);
  expect(Module).toHaveBeenCalledOnce();
});

test("outside Node the kernel still runs", async () => {
  vi.stubGlobal("process", Object.create(process, { versions: { value: {} } }));
  expect(await readInThisHost()).toBeGreaterThan(0.5);
});
