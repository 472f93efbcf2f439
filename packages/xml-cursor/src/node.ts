import { readFileSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { EntityLoader } from "./options.js";

const HAS_SCHEME = /^[a-z][a-z\d+.-]+:/i;
const ABSENT = ["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG"];

function isBelow(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** The paths that an identifier may stand for: as written, or with its `%20` and the like decoded. */
function localPaths(identifier: string): string[] {
  const isUrl = HAS_SCHEME.test(identifier);
  const paths = isUrl ? [] : [identifier];
  try {
    paths.push(isUrl ? fileURLToPath(identifier) : decodeURIComponent(identifier));
  } catch {
    // It is no local file's URL, or its "%" is meant literally.
  }
  return paths.filter((path) => !path.includes("\0"));
}

function realPath(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch (error) {
    if (ABSENT.includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

/**
 * A `sysEntityLoader` that reads only regular files below `root`, with links resolved. It gives
 * `undefined` for anything else. A relative path is tried from the working folder, then from `root`.
 */
export function fileEntityLoader(root: string | URL): EntityLoader {
  const given = resolve(typeof root === "string" ? root : fileURLToPath(root));
  const real = realpathSync(given);
  return (identifier) => {
    for (const path of localPaths(identifier).flatMap((local) => [
      resolve(local),
      resolve(given, local),
    ])) {
      // Nothing outside is even looked at.
      const file = isBelow(given, path) || isBelow(real, path) ? realPath(path) : undefined;
      if (file !== undefined && isBelow(real, file) && statSync(file).isFile())
        return readFileSync(file);
    }
    return undefined;
  };
}
