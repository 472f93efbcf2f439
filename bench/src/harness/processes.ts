import { execFileSync, type ForkOptions, fork } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Host, Reply, Runner } from "./protocol.js";

const RUNTIMES = {
  // An idle Bun gives its heap back to the system, and takes this long to get the pages again.
  bun: { title: "Bun", version: "1.5.0", args: ["--no-install"], runIn: 250 },
  deno: {
    title: "Deno",
    version: "2.9.6",
    args: ["run", "--allow-read", "--allow-env", "--allow-sys"],
    runIn: 0,
  },
};

/** Installs a runtime from the npm registry on first use, and returns its path. */
function install(name: string, version: string): string {
  const home = fileURLToPath(
    new URL(`../../node_modules/.cache/${name}-${version}`, import.meta.url),
  );
  const path = join(home, "node_modules", ".bin", name);
  if (existsSync(path)) return path;
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, "package.json"), JSON.stringify({ private: true }));
  const args = ["install", "--no-audit", "--no-fund", `${name}@${version}`];
  execFileSync("npm", args, { cwd: home, stdio: "pipe" });
  return path;
}

async function startWorker(folder: string, name: string, options: ForkOptions): Promise<Runner> {
  const suiteUrl = pathToFileURL(join(folder, "suite.js")).href;
  const child = fork(join(folder, "worker.js"), [suiteUrl, name], options);
  const exited = new Promise<Reply>((resolve) => {
    child.once("exit", (code, signal) => {
      resolve({ error: `The process ended with ${signal ?? code}` });
    });
  });
  const nextReply = (): Promise<Reply> =>
    Promise.race([new Promise<Reply>((resolve) => child.once("message", resolve)), exited]);
  await nextReply();
  return {
    ask(request) {
      // A failure to send means that the process has ended, which the reply then says.
      child.send(request, () => {});
      return nextReply();
    },
    async stop() {
      child.kill();
      await exited;
    },
  };
}

/** Runs each contender of the suite that is compiled in `folder` in a plain process. */
export function processHost(folder: string, runtime: "node" | keyof typeof RUNTIMES): Host {
  const other = runtime === "node" ? undefined : RUNTIMES[runtime];
  const options = other
    ? { execPath: install(runtime, other.version), execArgv: other.args }
    : { execArgv: ["--expose-gc"] };
  return {
    runtime: other ? `${other.title} ${other.version}` : `Node ${process.versions.node}`,
    runIn: other?.runIn,
    start: (name) => startWorker(folder, name, options),
    close: async () => {},
  };
}
