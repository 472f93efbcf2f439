// Makes `npm install git+…` of this repository work. npm cannot install a pnpm workspace, so this
// has pnpm build it, then gathers the packages under dist/ as the single package `scan`.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

const SIBLING_IMPORT = /((?:from|import|require) ?\(?["'])@scan\/([\w-]+)(?:\/(\w+))?(?=["'])/g;
/** What npm was told about the user's own install must not steer this one. */
const USER_SETTING = /^(?:npm_config_(?:global|location|prefix|omit|production)|node_env)$/i;

function pnpm(...args) {
  const { packageManager } = JSON.parse(readFileSync("package.json", "utf8"));
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !USER_SETTING.test(name)),
  );
  execFileSync(process.execPath, [env.npm_execpath, "exec", "-y", "--", packageManager, ...args], {
    env: { ...env, CI: "true" },
    stdio: ["ignore", "inherit", "inherit"],
  });
}

function gather(name) {
  const folder = join("dist", name);
  cpSync(join("packages", name, "dist"), folder, { recursive: true });
  for (const file of readdirSync(folder).filter((one) => !one.endsWith(".map"))) {
    const extension = /\.c[jt]s$/.test(file) ? "cjs" : "js";
    const code = readFileSync(join(folder, file), "utf8").replace(
      SIBLING_IMPORT,
      (_, opening, sibling, entry = "index") => `${opening}../${sibling}/${entry}.${extension}`,
    );
    writeFileSync(join(folder, file), code);
  }
}

if (basename(process.env.npm_execpath ?? "") === "npm-cli.js") {
  pnpm("install", "--frozen-lockfile");
  pnpm("build");
  rmSync("dist", { recursive: true, force: true });
  for (const name of readdirSync("packages")) gather(name);
}
