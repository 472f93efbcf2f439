import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { InvalidArgumentError } from "commander";

/** For commander: a path as the user typed it, made absolute. It must exist. */
export function existingPath(path: string): string {
  const absolute = resolve(process.env.INIT_CWD ?? ".", path);
  if (!existsSync(absolute)) throw new InvalidArgumentError(`${absolute} does not exist.`);
  return absolute;
}

/** For commander: a whole number that is not negative. */
export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}
