// Compiles the kernel and embeds it in a module, so that it can start without any I/O.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { PAGES, TABLES } from "../src/kernel/memory.js";

// Warning 112 is about vectors that cross to the host, but also fires for those between files.
const flags = `--enable simd -O3 --noAssert --runtime stub --use abort= --disableWarning 112 --initialMemory ${PAGES} --memoryBase ${TABLES}`;
let binary: Uint8Array | undefined;
const { error } = await asc.main(
  ["assembly/index.ts", "--outFile", "kernel.wasm", ...flags.split(" ")],
  {
    stderr: process.stderr,
    writeFile: (_name: string, contents: string | Uint8Array): void => {
      if (typeof contents !== "string") binary = contents;
    },
  },
);
if (error || !binary) throw error ?? new Error("The compiler wrote no binary");

// Base64 is shorter, but hides the repeats in the bytes from gzip.
writeFileSync(
  "src/kernel/binary.generated.ts",
  `export const KERNEL_HEX: string = "${Buffer.from(binary).toString("hex")}";\n`,
);
