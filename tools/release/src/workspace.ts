import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The repository's root folder. */
export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/** The fields of a package.json that the checks read. */
export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly exports: Record<string, string | { require: { types: string } }>;
  readonly dependencies?: Record<string, string>;
}

/** A package that is published. */
export interface Package {
  /** Its name without the scope, which is also the name of its folder. */
  readonly id: string;
  readonly folder: string;
  readonly manifest: Manifest;
}

/** Reads the package.json in `folder`. */
export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** Every published package. */
export const PACKAGES: readonly Package[] = readdirSync(join(ROOT, "packages"))
  .map((id) => ({ id, folder: join(ROOT, "packages", id) }))
  .filter(({ folder }) => existsSync(join(folder, "package.json")))
  .map((place) => ({ ...place, manifest: readManifest(place.folder) }));

/** The modules that users can import from a package, as `"."` or `"./node"`, with their types. */
export function entryPoints({ exports }: Manifest): { subpath: string; types: string }[] {
  return Object.entries(exports).flatMap(([subpath, target]) =>
    typeof target === "string" ? [] : [{ subpath, types: target.require.types }],
  );
}

/** The published packages that are imported rather than run. */
export const LIBRARIES = PACKAGES.filter(({ manifest }) => entryPoints(manifest).length > 0);

/** A package and the layers that it needs, directly or not. */
export function withLayers(top: Package): Package[] {
  const needed = new Set([top]);
  for (const { manifest } of needed) {
    for (const other of PACKAGES) {
      if (manifest.dependencies?.[other.manifest.name]) needed.add(other);
    }
  }
  return [...needed];
}
