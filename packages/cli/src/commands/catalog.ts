import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Cursor } from "@scan/xml-cursor";
import { codecs } from "../io/codecs.js";
import { Refusal } from "../report/failure.js";

/** The entries of an OASIS XML catalog that map one address, with the attribute that holds it. */
const ADDRESSES = new Map([
  ["uri", "name"],
  ["system", "systemId"],
  ["public", "publicId"],
]);

/** Those that map every address that starts in one way. */
const STARTS = new Map([
  ["rewriteURI", "uriStartString"],
  ["rewriteSystem", "systemIdStartString"],
]);

/** Maps addresses to local files. The first entry for an address wins, and then the longest start. */
export class Catalog extends Map<string, string> {
  /** The folders that the files are in. */
  readonly folders = new Set<string>();
  readonly #rewrites: [start: string, replacement: string][] = [];
  readonly #readFiles = new Set<string>();

  /** Takes the value of one `--catalog`: a catalog file, or `address=file`. */
  add(argument: string): void {
    const equals = argument.lastIndexOf("=");
    if (equals < 0 || existsSync(argument)) this.#read(argument);
    else this.#map(argument.slice(0, equals), realpathSync.native(argument.slice(equals + 1)));
  }

  override get(address: string): string | undefined {
    const rewrite = this.#rewrites.find(([start]) => address.startsWith(start));
    return super.get(address) ?? (rewrite && rewrite[1] + address.slice(rewrite[0].length));
  }

  override has(address: string): boolean {
    return this.get(address) !== undefined;
  }

  #map(address: string, path: string): void {
    if (!super.has(address)) this.set(address, path);
    this.folders.add(dirname(path));
  }

  #rewrite(start: string, replacement: string): void {
    this.#rewrites.push([start, replacement]);
    this.#rewrites.sort(([one], [other]) => other.length - one.length);
    this.folders.add(dirname(`${replacement}x`));
  }

  #read(file: string): void {
    const path = realpathSync.native(file);
    if (this.#readFiles.has(path)) return;
    this.#readFiles.add(path);
    const cursor = new Cursor(readFileSync(path), { file, codecs });
    const bases = [pathToFileURL(path)];
    const further: string[] = [];
    while (cursor.read()) {
      if (cursor.kind !== "elementStart") continue;
      const { localName, depth } = cursor;
      if (depth === 1 && localName !== "catalog") throw new Refusal("is not an OASIS XML catalog");
      bases[depth] = resolveUrl(cursor.attribute("xml:base") ?? "", bases[depth - 1]);
      const target = localTarget(cursor, bases[depth]);
      if (target === undefined) continue;
      const address = cursor.attribute(ADDRESSES.get(localName) ?? "");
      const start = cursor.attribute(STARTS.get(localName) ?? "");
      if (address !== undefined) this.#map(address, target);
      else if (start !== undefined) this.#rewrite(start, target);
      else if (/^(?:nextCatalog|delegate)/.test(localName)) further.push(target);
    }
    // OASIS XML Catalogs §8 has a catalog that is missing passed over.
    for (const next of further) if (existsSync(next)) this.#read(next);
  }
}

function resolveUrl(reference: string, base: URL): URL {
  if (URL.canParse(reference, base.href)) return new URL(reference, base);
  throw new Refusal(`has the address "${reference}", which is not valid`);
}

/** The path that an entry leads to, unless that is not on this machine. */
function localTarget(entry: Cursor, base: URL): string | undefined {
  const reference =
    entry.attribute("uri") ?? entry.attribute("rewritePrefix") ?? entry.attribute("catalog");
  const url = reference === undefined ? undefined : resolveUrl(reference, base);
  return url?.protocol === "file:" && url.host === "" ? fileURLToPath(url) : undefined;
}
