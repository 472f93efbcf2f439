import { type BigIntStats, statSync } from "node:fs";
import { Refusal } from "../report/failure.js";
import { STANDARD_INPUT } from "./input.js";

/** What is at `path`. If that cannot be told, opening it says why. */
function find(path: string): BigIntStats | undefined {
  try {
    // As in `Input`, this may be a pipe.
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** The files that an argument stands for. One that names something as it stands is never a glob. */
export async function filesFor(argument: string, format: "XML" | "JSON"): Promise<string[]> {
  if (argument === STANDARD_INPUT) return [argument];
  const stats = find(argument);
  if (stats && !stats.isDirectory()) return [argument];
  const { filesIn, filesMatching, JSON_FILES, XML_FILES } = await import("./find-files.js");
  const pattern = format === "XML" ? XML_FILES : JSON_FILES;
  const files = stats ? filesIn(argument, pattern) : filesMatching(argument);
  if (files?.length !== 0) return files ?? [argument];
  throw new Refusal(stats ? `is a folder without ${format} files` : "matches no file");
}
