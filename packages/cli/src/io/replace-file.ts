import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { Refusal } from "../report/failure.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Has `cleanUp` run if a signal ends the process. Returns a function that calls that off. */
function onInterruption(cleanUp: () => void): () => void {
  const cancel = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupted);
  };
  const interrupted = (signal: NodeJS.Signals): void => {
    cleanUp();
    cancel();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupted);
  return cancel;
}

function copyPermissions(file: number, { uid, gid, mode }: fs.Stats): void {
  // Only root can give a file away, but anyone in its group can keep the group.
  for (const owner of [uid, -1]) {
    try {
      fs.fchownSync(file, owner, gid);
      break;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "EPERM" && code !== "EINVAL") throw error;
    }
  }
  fs.fchmodSync(file, mode);
}

/**
 * Replaces the content of a file in one step. `produce` writes to a new file beside it, which
 * takes its place only if `produce` gives true. A symbolic link stays a link.
 */
export async function replaceFile(
  path: string,
  produce: (write: (bytes: Uint8Array) => void) => Promise<boolean>,
): Promise<boolean> {
  const target = fs.realpathSync(path);
  // Renaming asks only the folder, and would override a file's protection.
  fs.accessSync(target, fs.constants.W_OK);
  const before = fs.statSync(target);
  const draft = join(dirname(target), `.scan-xml-${randomBytes(6).toString("hex")}.tmp`);
  const removeDraft = (): void => fs.rmSync(draft, { force: true });
  // Listening comes first, or a signal just after the draft's creation would leave it behind.
  const cancel = onInterruption(removeDraft);
  let file: number;
  try {
    file = fs.openSync(draft, "wx", 0o600);
  } catch (error) {
    cancel();
    throw error;
  }
  try {
    if (!(await produce((bytes) => fs.writeFileSync(file, bytes)))) return false;
    copyPermissions(file, before);
    fs.fsyncSync(file);
    const after = fs.statSync(target);
    if (after.ino !== before.ino || after.mtimeMs !== before.mtimeMs) {
      throw new Refusal("was changed by another program meanwhile, so it is left as it is");
    }
    fs.renameSync(draft, target);
    return true;
  } finally {
    fs.closeSync(file);
    removeDraft();
    cancel();
  }
}
