// The kernel's exports. It is AssemblyScript; src/kernel/kernel.ts is its host.
export { countLastLine, countLineEnds } from "./lines";
export { prepare } from "./load";
export { forgetNames } from "./names";
export { scan } from "./scan";
export { unescapeRun } from "./unescape";
export { decodeUtf8 } from "./utf8";
