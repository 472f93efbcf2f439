// `pnpm start [file...]`: builds the command line quietly, then checks the files or a sample.
import { spawnSync } from "node:child_process";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";

const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
// pnpm runs scripts in the repository's root, but the user's paths start from where they stand.
const userFolder = process.env.INIT_CWD ?? process.cwd();

function build() {
  const turbo = inRepository("node_modules/turbo/bin/turbo");
  const notice = process.stderr.isTTY;
  if (notice) process.stderr.write("Building…");
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [turbo, "run", "build", "--filter=@scan/cli", "--output-logs=errors-only"],
    { cwd: inRepository(""), env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1" } },
  );
  if (notice) process.stderr.write("\r\x1b[K");
  if (status === 0) return;
  console.error(`The build failed:\n${stdout}${stderr}`);
  process.exit(2);
}

build();
const given = process.argv.slice(process.argv[2] === "--" ? 3 : 2);
const sample = relative(userFolder, inRepository("packages/cli/sample/feed.xml"));
const { status } = spawnSync(
  process.execPath,
  [inRepository("packages/cli/dist/bin.js"), "check", ...(given.length > 0 ? given : [sample])],
  { cwd: userFolder, stdio: "inherit" },
);
process.exitCode = status ?? 2;
