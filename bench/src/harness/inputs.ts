import { closeSync, openSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Input } from "./suite.js";

function inputAt(path: string): Input {
  return { name: basename(path), path, size: statSync(path).size };
}

/** The files directly inside a folder, apart from hidden ones and Markdown. */
export function folderInputs(folder: string): Input[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !entry.isDirectory() && !/^\.|\.md$/.test(entry.name))
    .map((entry) => inputAt(join(folder, entry.name)));
}

/** Writes a file piece by piece, so that it can be larger than memory. */
export function writeInput(path: string, content: string | Iterable<string>): Input {
  const file = openSync(path, "w");
  try {
    for (const piece of typeof content === "string" ? [content] : content)
      writeFileSync(file, piece);
  } finally {
    closeSync(file);
  }
  return inputAt(path);
}
