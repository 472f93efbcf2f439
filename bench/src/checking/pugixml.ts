import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { TimedContender } from "../harness/index.js";
import { verdictOf } from "./contenders.js";

/** Builds the program beside the compiled suite, which goes when the run ends. */
function buildProgram(): string {
  const program = fileURLToPath(new URL("pugixml", import.meta.url));
  const source = new URL(
    "src/checking/pugixml.cpp",
    import.meta.resolve("@scan/bench/package.json"),
  );
  if (existsSync(program)) return program;
  try {
    execFileSync("c++", ["-O2", "-o", program, fileURLToPath(source), "-lpugixml"], {
      stdio: "pipe",
    });
  } catch (cause) {
    throw new Error("It needs a C++ compiler and pugixml (Debian: g++ libpugixml-dev)", { cause });
  }
  return program;
}

/** Native pugixml with its default options. It builds a tree, and leaves out many of XML's checks. */
export const pugixml: TimedContender = {
  name: "pugixml",
  prepare(bytes) {
    const program = buildProgram();
    const run = (input: Uint8Array, milliseconds: number): string[] =>
      execFileSync(program, [String(milliseconds)], { input, encoding: "utf8" }).split(" ");
    return {
      time: (milliseconds) => Number(run(bytes, milliseconds)[1]),
      content: () => verdictOf(bytes, (input) => run(input, 0)),
      note: () => `version ${run(bytes, 0)[0]}`,
    };
  },
};
