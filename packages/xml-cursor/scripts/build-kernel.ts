// Compiles the kernel and embeds it in a module, so that it can start without any I/O.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { PAGES, TABLES } from "../src/kernel/memory.js";

const OUTPUT = "node_modules/.cache/kernel.wasm";

/** Runs a compiler in a process of its own, as tsx takes far longer to load one than it takes to run. */
function compile(compiler: string, args: string): string {
  // The compilers are WebAssembly too, and are done before optimising them would pay.
  const node = ["--liftoff-only", "--enable-source-maps", `node_modules/${compiler}`];
  execFileSync(process.execPath, [...node, ...args.split(" "), "-o", OUTPUT], { stdio: "inherit" });
  // Hex is shorter than Base64 once it is gzipped, as it keeps the repeats in the bytes.
  return JSON.stringify(readFileSync(OUTPUT, "hex"));
}

// Warning 112 is about vectors that cross to the host, but also fires for those between files.
const kernel = compile(
  "assemblyscript/bin/asc.js",
  `assembly/index.ts --enable simd -O3 --noAssert --runtime stub --use abort= --disableWarning 112 --initialMemory ${PAGES} --memoryBase ${TABLES}`,
);
const strings = compile(
  "binaryen/bin/wasm-as",
  "assembly/strings.wat --enable-gc --enable-reference-types",
);

writeFileSync(
  "src/kernel/binary.generated.ts",
  `export const KERNEL_HEX: string = ${kernel};\nexport const STRINGS_HEX: string = ${strings};\n`,
);
