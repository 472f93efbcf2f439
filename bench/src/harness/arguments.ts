import { resolve } from "node:path";

/** For commander: values separated by commas. */
export function commaList(value: string): string[] {
  return value.split(",");
}

/** For commander: a path relative to where pnpm was started, made absolute. */
export function userPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? ".", path);
}
