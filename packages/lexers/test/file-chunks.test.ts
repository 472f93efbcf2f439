import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeEach, expect, test, vi } from "vitest";
import { lexer } from "../src/index.js";
import { fileChunks } from "../src/node.js";
import { drain, thrownBy } from "./support.js";

vi.mock("node:fs", { spy: true });

const folder = mkdtempSync(join(tmpdir(), "scan-lexers-"));
afterAll(() => rmSync(folder, { recursive: true }));
beforeEach(() => void vi.clearAllMocks());

function file(content) {
  const path = join(folder, "input.txt");
  writeFileSync(path, content);
  return path;
}

const texts = (chunks) => [...chunks].map((chunk) => Buffer.from(chunk).toString());

test("gives chunks of the size, which stay valid, on every iteration", () => {
  const chunks = fileChunks(file("abcdefg"), 3);
  expect(openSync).not.toHaveBeenCalled();
  expect(texts(chunks)).toEqual(["abc", "def", "g"]);
  expect(texts(chunks)).toEqual(["abc", "def", "g"]);
  expect(closeSync).toHaveBeenCalledTimes(2);
});

test("reads an empty file, a URL, and chars that cross chunks", () => {
  expect(texts(fileChunks(file("")))).toEqual([]);
  const text = "é€😀".repeat(20_000);
  expect(drain(lexer(fileChunks(pathToFileURL(file(text)))))).toBe(text);
});

test("closes the file when the reader stops early", () => {
  const [first] = fileChunks(file("abcdefg"), 3);
  expect(first).toHaveLength(3);
  expect(closeSync).toHaveBeenCalledTimes(1);
  const reader = lexer(fileChunks(file("abcdefg"), 3));
  reader.testAndAdvance("a");
  reader.close();
  expect(closeSync).toHaveBeenCalledTimes(2);
});

test("closes the file when reading fails", () => {
  expect(thrownBy(() => [...fileChunks(folder)]).code).toBe("EISDIR");
  expect(closeSync).toHaveBeenCalledTimes(1);
});

test("reports a missing file and a bad size", () => {
  expect(thrownBy(() => [...fileChunks(join(folder, "missing"))]).code).toBe("ENOENT");
  for (const size of [0, -1, 1.5]) {
    expect(thrownBy(() => fileChunks("a", size)).code).toBe("bad-count");
  }
});
