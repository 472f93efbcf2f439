// Compiles the kernel and embeds it in a module, so that it can start without any I/O.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { bytesToText } from "../src/kernel/embedding.js";
import { PAGES, TABLES } from "../src/kernel/memory.js";

// Warning 112 is about vectors that cross to the host, but also fires for those between files.
const flags = `--enable simd -O3 --noAssert --runtime stub --use abort= --disableWarning 112 --initialMemory ${PAGES} --memoryBase ${TABLES}`;
const outFile = "node_modules/.cache/kernel.wasm";
// In a process of its own, as tsx takes far longer to load the compiler than that takes to run. The
// compiler is WebAssembly too, and is done before optimising it would pay.
const asc = ["--liftoff-only", "--enable-source-maps", "node_modules/assemblyscript/bin/asc.js"];
execFileSync(
  process.execPath,
  [...asc, "assembly/index.ts", "--outFile", outFile, ...flags.split(" ")],
  { stdio: "inherit" },
);
const binary = readFileSync(outFile);

writeFileSync(
  "src/kernel/binary.generated.ts",
  `export const KERNEL_TEXT: string = ${JSON.stringify(bytesToText(binary))};\n`,
);
