import { readFileSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { CursorOptions, EntityLoader } from "./options.js";

/** A colon alone makes no URL: folders have names such as `backup-12:00`. */
const IS_URL = /^(?:file:\/|[a-z][a-z\d+.-]+:\/\/)/i;
const ABSENT = ["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG"];

function isBelow(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** Unlike `resolve`, this leaves `..` to the file system, for which it may follow a link. */
function within(folder: string, path: string): string {
  return isAbsolute(path) ? path : folder + sep + path;
}

/**
 * The paths that an identifier may stand for: as written, or with its `%20` and the like decoded.
 * The folder of `document` is a path already, so it is not decoded.
 */
function localPaths(identifier: string, document = ""): string[] {
  const isUrl = IS_URL.test(identifier);
  const paths = isUrl ? [] : [identifier];
  const folder = document.slice(
    0,
    Math.max(document.lastIndexOf("/"), document.lastIndexOf(sep)) + 1,
  );
  const kept = identifier.startsWith(folder) ? folder : "";
  try {
    paths.push(
      isUrl ? fileURLToPath(identifier) : kept + decodeURIComponent(identifier.slice(kept.length)),
    );
  } catch {
    // It is no local file's URL, or its "%" is meant literally.
  }
  return paths.filter((path) => !path.includes("\0"));
}

function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (ABSENT.includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

/**
 * A `sysEntityLoader` that reads only regular files below `root`, with links resolved. It gives
 * `undefined` for anything else. A relative path starts at the working folder. It is also tried
 * from `root`, unless the document's `file` or the path itself already leads into `root`.
 */
export function fileEntityLoader(root: string | URL): EntityLoader {
  const given = within(process.cwd(), typeof root === "string" ? root : fileURLToPath(root));
  const real = realpathSync.native(given);
  const isInRoot = (path: string): boolean => isBelow(given, path) || isBelow(real, path);

  // The reader calls its loader as a method of the options.
  return function load(this: CursorOptions | undefined, identifier) {
    const document = this?.file;
    for (const local of localPaths(identifier, document)) {
      const isAnchored =
        document === undefined ? isInRoot(local) && !isInRoot(".") : isInRoot(document);
      for (const folder of isAnchored ? [process.cwd()] : [process.cwd(), given]) {
        const path = within(folder, local);
        // Nothing outside is even looked at.
        const file = isInRoot(path) ? realPath(path) : undefined;
        if (file !== undefined && isBelow(real, file) && statSync(file).isFile())
          return readFileSync(file);
      }
    }
    return undefined;
  };
}
