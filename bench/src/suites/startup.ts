import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { generatePieces, SHAPES } from "../documents/shapes.js";
import { median, type OneShotContender, processTime, type Suite, under } from "../harness/index.js";

/** Writes a module beside the compiled suite, where packages resolve. */
function writeModule(name: string, source: string): string {
  const path = fileURLToPath(new URL(`${name}.mjs`, import.meta.url));
  writeFileSync(path, source);
  return path;
}

/** `source` has to leave the name of the root element of `xml` in `root`. */
function contender(name: string, source: string): OneShotContender {
  return {
    name,
    measure(input, quick) {
      const frame = (body: string): string => `import { readFileSync, writeSync } from "node:fs";
        const xml = readFileSync(${JSON.stringify(input.path)}, "utf8");
        let root = "";
        ${body}
        writeSync(1, root);`;
      const [empty, script] = [writeModule("empty", frame("")), writeModule(name, frame(source))];
      const time = (path: string) => processTime(process.execPath, [path], 1);
      const extras = Array.from(
        { length: quick ? 9 : 41 },
        () => time(script).value - time(empty).value,
      );
      return { value: median(extras), content: time(script).output };
    },
  };
}

export default {
  title: "Import and parse a first message, beyond a module that does neither",
  unit: "ms",
  inputs: ({ write }) => [write("1 KB message", generatePieces(SHAPES.records, 800))],
  contenders: [
    contender(
      "scan",
      `import { Cursor } from "@scan/xml-cursor";
      const cursor = new Cursor(xml);
      while (cursor.read()) root ||= cursor.name;`,
    ),
    contender(
      "saxes",
      `import { SaxesParser } from "saxes";
      const parser = new SaxesParser({ xmlns: true });
      parser.on("opentag", (tag) => { root ||= tag.name; });
      parser.write(xml).close();`,
    ),
    contender(
      "libxml2-wasm",
      `import { XmlDocument } from "libxml2-wasm";
      root = XmlDocument.fromString(xml).root.name;`,
    ),
  ],
  targets: [under("scan", 15)],
} satisfies Suite;
