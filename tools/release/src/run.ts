import { execFile } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import which from "which";

/** Settings that the package manager running this check left behind, and a user would not have. */
const INHERITED_SETTING =
  /^(?:npm_(?:package|lifecycle)_|npm_config_(?:verify|shell|rec)|NODE_PATH$)/i;

const ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !INHERITED_SETTING.test(name)),
  ),
  NO_COLOR: "1",
  FORCE_COLOR: undefined,
  DO_NOT_TRACK: "1",
  DENO_NO_UPDATE_CHECK: "1",
};

/** Runs a command in `folder` and gives its standard output. If it fails, throws all its output. */
export function run(folder: string, command: string, ...args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = { cwd: folder, env: ENVIRONMENT, maxBuffer: 2 ** 26, timeout: 900_000 };
    execFile(which.sync(command), args, options, (error, stdout) => {
      if (error) reject(new Error(`${error.message}${stdout}`));
      else resolve(stdout);
    }).stdin?.end();
  });
}

/** A new folder outside the checkout, removed after the calling file's tests. */
export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "scan-")));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
