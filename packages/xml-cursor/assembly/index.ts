// The kernel's exports. It is AssemblyScript; src/kernel/kernel.ts is its host.
export { countLineEnds, prepare } from "./load";
export { forgetNames } from "./names";
export { scan } from "./scan";
