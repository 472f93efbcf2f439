import { existsSync, readFileSync, writeFileSync } from "node:fs";
import type { Results, SuiteResult } from "./results.js";

export function readResults(path: string): Results {
  return JSON.parse(readFileSync(path, "utf8"));
}

/** The suites of all lists. One in a later list replaces one of its name in an earlier list. */
export function mergeSuites(...lists: (readonly SuiteResult[])[]): SuiteResult[] {
  return [...new Map(lists.flat().map((suite) => [suite.name, suite])).values()];
}

/** Returns a function that adds a suite to the file at `path`, which keeps the others that it has. */
export function resultsFile(
  path: string,
  setting: Omit<Results, "suites">,
): (suite: SuiteResult) => void {
  const earlier = existsSync(path) ? readResults(path) : undefined;
  if (earlier && (earlier.machine !== setting.machine || earlier.quick !== setting.quick)) {
    throw new Error(`${path} is from another machine or kind of run: delete it, or name another.`);
  }
  let suites = earlier?.suites ?? [];
  return (suite) => {
    suites = mergeSuites(suites, [suite]);
    writeFileSync(path, `${JSON.stringify({ ...setting, suites })}\n`);
  };
}
