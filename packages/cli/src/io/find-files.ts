import { readdirSync, realpathSync } from "node:fs";
import { sep } from "node:path";
import { type GlobOptions, globSync, isDynamicPattern } from "tinyglobby";
import { reportFailure } from "../report/failure.js";

const XML_ENDINGS = [
  "xml,xsd,xsl,xslt,rng,wsdl,xhtml,svg,rss,atom,opml,gpx,kml,osm,xlf,xliff",
  "csproj,fsproj,vbproj,vcxproj,props,targets,resx,nuspec,xaml",
].join();

/** The files that a folder stands for. */
export const XML_FILES = `**/*.{${XML_ENDINGS}}{,.gz}`;
export const JSON_FILES = "**/*.json{,.gz}";

/** The library passes over a folder that it cannot read, whose files would then seem to be fine. */
function readFolder(path: string, options: { withFileTypes: true }): unknown {
  try {
    return readdirSync(path, options);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "ENOENT" && code !== "ENOTDIR") reportFailure(path, error);
    return [];
  }
}

/**
 * The matches below `folder`, which is empty or ends in a separator. The system resolves it and
 * the results keep its spelling, since folding a `..` that follows a link leads somewhere else.
 */
function search(folder: string, pattern: string, options: GlobOptions = {}): string[] {
  const matches = globSync(pattern, {
    cwd: realpathSync.native(folder || "."),
    expandDirectories: false,
    followSymbolicLinks: false,
    ignore: pattern.includes("node_modules") ? [] : "**/node_modules/**",
    fs: { readdirSync: readFolder as typeof readdirSync },
    ...options,
  });
  return matches.sort().map((match) => (folder + match === "-" ? "./-" : folder + match));
}

/** The files in and below a folder whose names match `pattern` in either case. */
export function filesIn(folder: string, pattern: string): string[] {
  const base = folder.endsWith("/") || folder.endsWith(sep) ? folder : folder + sep;
  return search(folder === "." ? "" : base, pattern, { caseSensitiveMatch: false });
}

/** The files that match a glob, or `undefined` if the argument is none. */
export function filesMatching(glob: string): string[] | undefined {
  const steps = glob.replaceAll(sep, "/").split("/");
  const firstPattern = steps.findIndex((step) => /[*?[{(]/.test(step));
  const pattern = steps.slice(firstPattern).join("/");
  if (firstPattern < 0 || !isDynamicPattern(pattern)) return undefined;
  const folder = steps.slice(0, firstPattern).map((step) => `${step}/`);
  return search(folder.join(""), pattern);
}
