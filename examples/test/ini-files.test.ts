import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileChunks } from "@scan/lexers/node";
import { expect, onTestFinished, test } from "vitest";
import { readIni } from "../src/ini-reader.js";

test.each(["utf8", "utf16le"] as const)("reads a %s file with a byte order mark", (encoding) => {
  const folder = mkdtempSync(join(tmpdir(), "scan-ini-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "app.ini");
  writeFileSync(path, "\ufeff[menu]\r\nname = Café\r\n", encoding);
  expect(readIni(fileChunks(path, 3), path).get("menu")?.get("name")).toBe("Café");
});
