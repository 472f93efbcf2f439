import { linkSync, symlinkSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { folderWith } from "./support.js";

const FLAT = "<a><b>1</b></a>";
const INDENTED = "<a>\n  <b>1</b>\n</a>\n";
/** Without `cp`, the command cannot give a new file the old one's ACL. */
const WITHOUT_CP = { env: { PATH: "" } };

test.each(["current/../config.xml", "current/../*.xml", "current/.."])(
  "%s is resolved as the system does",
  (argument) => {
    const folder = folderWith({
      "releases/v2/empty": "",
      "releases/config.xml": FLAT,
      "config.xml": "<other/>",
    });
    symlinkSync("releases/v2", folder.path("current"));
    expect(folder.run(`format --write ${argument}`).status).toBe(0);
    expect(`${folder.read("releases/config.xml")}`).toBe(INDENTED);
    expect(`${folder.read("config.xml")}`).toBe("<other/>");
  },
);

// Only on Linux does the command have both ways.
describe.runIf(process.platform === "linux").each([
  ["by renaming", {}],
  ["in place", WITHOUT_CP],
])("replacing %s", (way, options) => {
  test("leaves nothing of a longer content", () => {
    const folder = folderWith({ "a.xml": INDENTED });
    folder.run("format --minify --write a.xml", options);
    expect(`${folder.read("a.xml")}`).toBe(FLAT);
  });

  test("never changes another hard link", () => {
    const folder = folderWith({ "a.xml": FLAT });
    linkSync(folder.path("a.xml"), folder.path("b.xml"));
    expect(folder.run("format --write a.xml", options).status).toBe(way === "in place" ? 2 : 0);
    expect(`${folder.read("b.xml")}`).toBe(FLAT);
  });
});

describe("--recover --write", () => {
  test.each([
    ["a bad byte", Buffer.from("<a><b>caf\xe9</b></a>", "latin1")],
    ["a forbidden character", "<a><b>\x01</b></a>"],
    ["a repeated attribute", '<a x="1" x="2"><b/></a>'],
    ["a second root", "<a><b/></a><script>1</script>"],
    ["text after the root", "<a><b/></a>text"],
  ])("leaves a file with %s as it is, and says why", (_, content) => {
    const folder = folderWith({ "a.xml": content });
    expect(folder.run("format --recover --write a.xml")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^a\.xml:1:\d+: error: .*would lose data/s),
    });
    expect(folder.read("a.xml")).toEqual(Buffer.from(content));
    expect(folder.list()).toEqual(["a.xml"]);
  });

  test("does not let HTML stand in for an unread DTD", () => {
    const content = '<!DOCTYPE a SYSTEM "a.dtd"><a>&prod;</a>';
    const folder = folderWith({ "a.xml": content });
    expect(folder.run("format --recover --expand-entities --write a.xml").status).toBe(1);
    expect(`${folder.read("a.xml")}`).toBe(content);
    expect(folder.run("format --recover --write a.xml").status).toBe(0);
    expect(`${folder.read("a.xml")}`).toContain("<a>&prod;</a>");
  });

  test("keeps UTF-8 that is labelled as ASCII", () => {
    const folder = folderWith({ "a.xml": '<?xml version="1.0" encoding="us-ascii"?><a>é</a>' });
    expect(folder.run("format --recover --write a.xml").status).toBe(0);
    expect(folder.run("select a --text a.xml")).toMatchObject({ stdout: "é\n", stderr: "" });
  });

  test("writes a repair that loses nothing", () => {
    const folder = folderWith({ "a.xml": "<a x=1>R & D" });
    expect(folder.run("format --recover --write a.xml").status).toBe(0);
    expect(`${folder.read("a.xml")}`).toBe('<a x="1">R &amp; D</a>\n');
  });
});

test("data after the end of gzip is not dropped", () => {
  for (const tail of ["tail", "\0\0\0tail"]) {
    const content = Buffer.concat([gzipSync(FLAT), Buffer.from(tail)]);
    const folder = folderWith({ "a.gz": content });
    expect(folder.run("format --write a.gz").status).toBe(2);
    expect(folder.read("a.gz")).toEqual(content);
  }
});

test("references to entities stay, unless --expand-entities is given", () => {
  const doctype = '<!DOCTYPE a [<!ENTITY v "1"><!ENTITY chapter SYSTEM "chapter.xml">]>';
  const folder = folderWith({
    "a.xml": `${doctype}<a><v>&v;</v><c>&chapter;</c></a>`,
    "chapter.xml": "text",
  });
  for (const flags of ["", " --load-dtd"]) {
    expect(folder.run(`format -m a.xml${flags}`).stdout).toContain("<v>&v;</v><c>&chapter;</c>");
  }
  expect(folder.run("format -m a.xml --load-dtd --expand-entities").stdout).toContain(
    "<v>1</v><c>text</c>",
  );
});

test.each([
  [
    "--keep",
    "<a>\r\n\t<b c='1'/>\r\n\r\n\t<d/>\r\n<e/>\r\n</a>\r\n",
    "<a>\r\n\t<b c='1'/>\r\n\r\n\t<d/>\r\n\t<e/>\r\n</a>\r\n",
  ],
  [
    "--mixed text",
    "<g><text><tspan/><tspan/></text></g>",
    "<g>\n  <text><tspan/><tspan/></text>\n</g>\n",
  ],
  ["--minify", "<p><b>bold</b> <i>italic</i></p>", "<p><b>bold</b> <i>italic</i></p>"],
])("format %s", (flags, before, after) => {
  const folder = folderWith({ "a.xml": before });
  expect(folder.run(`format --write a.xml ${flags}`).status).toBe(0);
  expect(`${folder.read("a.xml")}`).toBe(after);
});
