import { readFileSync } from "node:fs";
import { arch, cpus, totalmem, type } from "node:os";

const TOOLING = /^(?:@scan\/|@types\/|commander$|esbuild$|markdown-table$|playwright-core$|which$)/;

function readManifest(folder: string): { version: string; devDependencies: object } {
  return JSON.parse(readFileSync(new URL(`../../${folder}/package.json`, import.meta.url), "utf8"));
}

/** The hardware and the system, in one line. */
export function describeMachine(): string {
  const processor = `${cpus()[0]?.model.trim()}, ${cpus().length} cores`;
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${processor}, ${memory}, ${type()} ${arch()}`;
}

/** The installed version of each peer. */
export function peerVersions(): Record<string, string> {
  const peers = Object.keys(readManifest(".").devDependencies).filter(
    (name) => !TOOLING.test(name),
  );
  return Object.fromEntries(
    peers.map((name) => [name, readManifest(`node_modules/${name}`).version]),
  );
}
