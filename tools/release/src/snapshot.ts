import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { run } from "./run.js";
import { ROOT } from "./workspace.js";

/** Makes `folder` a git repository whose one commit holds the work tree, uncommitted edits too. */
export async function snapshot(folder: string): Promise<void> {
  const listing = await run(ROOT, "git", "ls-files", "-z", "-co", "--exclude-standard");
  for (const file of listing.split("\0")) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  }
  const settings = ["user.name=Scan", "user.email=scan@example.org", "commit.gpgsign=false"];
  await run(folder, "git", "init", "-q", "-b", "main");
  await run(folder, "git", "add", ".");
  await run(folder, "git", ...settings.flatMap((one) => ["-c", one]), "commit", "-qm", "Snapshot");
}
