import { spawnSync } from "node:child_process";
import { type BigIntStats, fchownSync, fstatSync } from "node:fs";

let hasGnuCp: boolean | undefined;

function cp(...args: string[]): string | undefined {
  const { status, stdout } = spawnSync("cp", args, { encoding: "utf8" });
  return status === 0 ? stdout : undefined;
}

function takeOwner(file: number, { uid, gid }: BigIntStats): boolean {
  try {
    fchownSync(file, Number(uid), Number(gid));
    return true;
  } catch {
    return false;
  }
}

/**
 * Gives the open file `draft` exactly the owner, group, mode, ACL and extended attributes of
 * `original`, and returns whether that could be done. Node cannot see ACLs, but GNU cp copies them,
 * and removes one that the draft has inherited from its folder.
 */
export function copyPermissions(
  original: string,
  stats: BigIntStats,
  draft: string,
  file: number,
): boolean {
  hasGnuCp ??= process.platform === "linux" && /GNU coreutils/.test(cp("--version") ?? "");
  if (!hasGnuCp || !takeOwner(file, stats)) return false;
  if (cp("--attributes-only", "--preserve=mode,xattr", "--", original, draft) === undefined) {
    return false;
  }
  const { uid, gid, mode } = fstatSync(file, { bigint: true });
  return uid === stats.uid && gid === stats.gid && mode === stats.mode;
}
