import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { Refusal } from "../report/failure.js";
import type { Input } from "./input.js";
import { copyPermissions } from "./permissions.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const COPY_SIZE = 1024 * 1024;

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

/** Signals are heard only between turns of the event loop, and the first turn may be half over. */
async function hearSignals(): Promise<void> {
  await setImmediate();
  await setImmediate();
}

function copyRange(from: number, to: number, start: number, end: number): void {
  const buffer = Buffer.allocUnsafe(COPY_SIZE);
  for (let at = start; at < end; ) {
    const size = fs.readSync(from, buffer, 0, Math.min(COPY_SIZE, end - at), at);
    if (size === 0) throw new Refusal("lost its new content to another program");
    at += fs.writeSync(to, buffer, 0, size, at);
  }
}

/** Copies the part past the old end. It goes first, so that a full disk finds the old content whole. */
function grow(draft: number, target: number, oldSize: number, size: number): void {
  try {
    copyRange(draft, target, oldSize, size);
    fs.fsyncSync(target);
  } catch (error) {
    fs.ftruncateSync(target, oldSize);
    throw error;
  }
}

/** The new content of a file, in a private file beside it. */
class Draft {
  readonly #target: string;
  readonly #before: fs.BigIntStats;
  readonly #path: string;
  #file: number | undefined;
  /** Set while the target is half written, when the draft is the only whole copy. */
  #isNeeded = false;

  constructor(target: string, before: fs.BigIntStats) {
    this.#target = target;
    this.#before = before;
    this.#path = join(dirname(target), `.scan-xml-${randomBytes(6).toString("hex")}.tmp`);
  }

  open(): (bytes: Uint8Array) => void {
    const file = fs.openSync(this.#path, "wx+", 0o600);
    this.#file = file;
    return (bytes) => fs.writeFileSync(file, bytes);
  }

  commit(): void {
    const file = this.#file as number;
    const canRename = copyPermissions(this.#target, this.#before, this.#path, file);
    fs.fsyncSync(file);
    this.#checkUnchanged();
    if (canRename) fs.renameSync(this.#path, this.#target);
    else this.#overwrite(file);
  }

  remove(): void {
    if (this.#file === undefined) return;
    fs.closeSync(this.#file);
    this.#file = undefined;
    if (!this.#isNeeded) fs.rmSync(this.#path, { force: true });
  }

  #checkUnchanged(): void {
    const now = fs.statSync(this.#target, { bigint: true });
    const fields = ["dev", "ino", "size", "mtimeNs", "ctimeNs"] as const;
    if (fields.some((field) => now[field] !== this.#before[field])) {
      throw new Refusal("was changed by another program meanwhile, so it is left as it is");
    }
  }

  /** Writing into the file itself keeps all that the system knows about it. */
  #overwrite(draft: number): void {
    if (this.#before.nlink > 1) {
      throw new Refusal("cannot be replaced without changing its permissions or its hard links");
    }
    const oldSize = Number(this.#before.size);
    const { size } = fs.fstatSync(draft);
    const target = fs.openSync(this.#target, "r+");
    try {
      grow(draft, target, oldSize, size);
      this.#isNeeded = true;
      copyRange(draft, target, 0, Math.min(size, oldSize));
      fs.ftruncateSync(target, size);
      fs.fsyncSync(target);
      this.#isNeeded = false;
    } catch (error) {
      if (!this.#isNeeded) throw error;
      const { message } = error as Error;
      throw new Refusal(`is half written (${message}); its new content is in ${this.#path}`);
    } finally {
      fs.closeSync(target);
    }
  }
}

/**
 * Replaces the content of the file that `input` reads. `produce` writes to a draft, which is used
 * only if `produce` gives true. A symbolic link stays a link, and nobody gains or loses access.
 */
export async function replaceFile(
  input: Input,
  produce: (write: (bytes: Uint8Array) => void) => Promise<boolean>,
): Promise<boolean> {
  if (!input.stats.isFile()) throw new Refusal("is not a regular file, so it cannot be replaced");
  // Node's own `realpathSync` folds ".." before it follows links, and so can name another file.
  const target = fs.realpathSync.native(input.path);
  // Renaming asks only the folder, and would override a file's protection.
  fs.accessSync(target, fs.constants.W_OK);
  const draft = new Draft(target, input.stats);
  // Listening comes first, or a signal just after the draft's creation would leave it behind.
  const cancel = onInterruption(() => draft.remove());
  try {
    if (!(await produce(draft.open()))) return false;
    await hearSignals();
    draft.commit();
    return true;
  } finally {
    draft.remove();
    await hearSignals();
    cancel();
  }
}
