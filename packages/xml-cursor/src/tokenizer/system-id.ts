const HAS_SCHEME = /^[a-z][a-z\d+.-]+:/i;
/** A colon alone makes no URL of a base: folders have names such as `backup-12:00`. */
const IS_URL = /^[a-z][a-z\d+.-]+:\//i;
const IS_ABSOLUTE = /^(?:[\\/]|[a-z]:)/i;

/** Resolves a system identifier against the path or URL of the file that holds it. */
export function resolveSystemId(systemId: string, base: string | undefined): string {
  if (base === undefined || HAS_SCHEME.test(systemId)) return systemId;
  if (IS_URL.test(base) && URL.canParse(systemId, base)) return new URL(systemId, base).href;
  if (IS_ABSOLUTE.test(systemId)) return systemId;
  const folderEnd = Math.max(base.lastIndexOf("/"), base.lastIndexOf("\\")) + 1;
  const baseSteps = base.slice(0, folderEnd).split("/").length - 1;
  const steps: string[] = [];
  for (const [index, step] of (base.slice(0, folderEnd) + systemId).split("/").entries()) {
    // The base's own ".." may follow a link, so only the file system can tell where it leads.
    const goesUp =
      step === ".." && index >= baseSteps && /^(?!\.\.$)[^\\]+$/.test(steps.at(-1) ?? "");
    if (goesUp) steps.pop();
    else if (step !== ".") steps.push(step);
  }
  return steps.join("/");
}
