import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";

const FILES = {
  "count.xml": "<count>7</count>",
  "count.json": '{"count": 7}',
  "count.xsd": `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="count" type="int"/></schema>`,
  "japanese.xml": Buffer.from(
    '<?xml version="1.0" encoding="Shift_JIS"?><a>\x93\xfa</a>',
    "latin1",
  ),
};

/** Each command, and each library that one loads only when needed, with a part of its output. */
const RUNS = [
  ["check --recover --load-dtd feed.xml", "well-formed"],
  ["check *.xml", "well-formed"],
  ["select --count item feed.xml", "2\n"],
  ["select item[2]/@id feed.xml", "2\n"],
  ["format --minify feed.xml", "<channel><title>"],
  ["query string(/a) japanese.xml", "日\n"],
  ["edit --set /count 8 count.xml", "<count>8</count>"],
  ["json --minify count.xml", '{"count":"7"}'],
  ["from-json count.json", "<count>7</count>"],
  ["validate --schema count.xsd count.xml", "valid"],
];

/** Tries the command that `scanXml` runs in `project`. */
export async function checkCommand(project, scanXml) {
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(project, name), content);
  for (const [line, output] of RUNS) {
    expect(await scanXml(...line.split(" ")), line).toContain(output);
  }
}
