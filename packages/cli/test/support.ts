import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

const BIN = fileURLToPath(new URL("../dist/bin.js", import.meta.url));
const ENVIRONMENT = { PATH: process.env.PATH, TERM: "xterm" };

/** Node's options that make the command take both of its outputs for a terminal. */
export const ON_TERMINAL = ["--require", fileURLToPath(new URL("terminal.cjs", import.meta.url))];

/** A temporary folder with these files, in which the built command can be run. */
export function folderWith(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "scan-xml-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const path = (name) => join(cwd, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  const commandLine = (args, node) => [...node, BIN, ...(args.split?.(" ") ?? args)];
  return {
    path,
    list: () => readdirSync(cwd).sort(),
    read: (name) => readFileSync(path(name)),

    run(args, { node = [], env = {}, ...options } = {}) {
      const { status, stdout, stderr } = spawnSync(process.execPath, commandLine(args, node), {
        cwd,
        env: { ...ENVIRONMENT, ...env },
        maxBuffer: Infinity,
        ...options,
      });
      return { status, stdout: `${stdout}`, stderr: `${stderr}`, bytes: stdout };
    },

    start(args, { node = [] } = {}) {
      const child = spawn(process.execPath, commandLine(args, node), { cwd, env: ENVIRONMENT });
      onTestFinished(() => child.kill());
      let stderr = "";
      child.stderr.on("data", (chunk) => {
        stderr += chunk;
      });
      const ended = once(child, "close").then(([status, signal]) => ({ status, signal, stderr }));
      return { child, ended };
    },
  };
}

/** Runs the command on a document that it gets on standard input. */
export function pipe(input, args, options = {}) {
  return folderWith().run(args, { input, ...options });
}

/** A document of about 50 bytes for each item. */
export function longList(items) {
  return `<list>${'<item id="1"><name>One &amp; all</name></item>'.repeat(items)}</list>`;
}
