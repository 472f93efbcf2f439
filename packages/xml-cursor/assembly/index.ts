// The kernel's exports. It is AssemblyScript; src/kernel/kernel.ts is its host.
export { countLastLine, countLineEnds } from "./lines";
export { loadText } from "./load";
export { forgetNames } from "./names";
export { addressOf, offsetOf } from "./offsets";
export { scan } from "./scan";
export { holdsByte } from "./search";
export { unescapeValue } from "./unescape";
export { toUtf16 } from "./utf16";
