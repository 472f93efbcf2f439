import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { generatePieces, SHAPES, type Shape } from "../documents/shapes.js";
import { type OneShotContender, processTime, type Suite, timesBetter } from "../harness/index.js";

const BLOCK_MB = 5;

/** Repeats one block of records, since generating every record anew would take minutes. */
function* largeDocument(shape: Shape, megabytes: number): Generator<string> {
  const block = [...generatePieces({ ...shape, head: "", tail: "" }, BLOCK_MB * 1e6)].join("");
  yield shape.head;
  for (let written = 0; written < megabytes; written += BLOCK_MB) yield block;
  yield shape.tail;
}

function contender(
  name: string,
  commandLine: () => string[],
  versionFlag?: string,
): OneShotContender {
  return {
    name,
    measure({ path, size }, quick) {
      const [command, ...args] = commandLine();
      const { value } = processTime(command, [...args, path], quick ? 1 : 3);
      // A checker that exits with 0 on anything, this script included, has checked nothing.
      const control = spawnSync(command, [...args, fileURLToPath(import.meta.url)]);
      const version = versionFlag && spawnSync(command, [versionFlag], { encoding: "utf8" });
      return {
        value: size / value / 1000,
        content: control.status === 0 ? "accepts anything" : "tells XML from other text",
        note: version ? /using (.*)/.exec(version.stdout + version.stderr)?.[1] : undefined,
      };
    },
  };
}

function scanXml(): string[] {
  const bin = new URL("dist/bin.js", import.meta.resolve("@scan/cli/package.json"));
  return [process.execPath, fileURLToPath(bin), "check"];
}

export default {
  title: "Check a large file, from the start of the process to its exit",
  slow: true,
  inputs({ quick, write }) {
    const megabytes = quick ? 50 : 500;
    return (["records", "articles"] as const).map((shape) =>
      write(`${megabytes} MB of ${shape}`, largeDocument(SHAPES[shape], megabytes)),
    );
  },
  contenders: [
    contender("scan", scanXml),
    contender("xmllint", () => ["xmllint", "--stream", "--noout"], "--version"),
    contender("xmlwf", () => ["xmlwf"], "-v"),
  ],
  expected: () => "tells XML from other text",
  targets: [timesBetter("scan", "xmllint", 4), timesBetter("scan", "xmlwf", 3)],
} satisfies Suite;
