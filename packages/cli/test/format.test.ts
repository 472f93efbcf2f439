import { appendFileSync, chmodSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { folderWith, longList, pipe } from "./support.js";

const FLAT = "<a><b>é <i>x</i></b><c/></a>";
const INDENTED = "<a>\n  <b>é <i>x</i></b>\n  <c/>\n</a>\n";

test.each([
  ["format", FLAT, INDENTED],
  ["format", gzipSync(FLAT), INDENTED],
  ["format --indent 4", FLAT, INDENTED.replaceAll("  ", "    ")],
  ["format --indent 0", FLAT, INDENTED.replaceAll("  ", "")],
  ["format --indent tab", FLAT, INDENTED.replaceAll("  ", "\t")],
  ["format --minify", INDENTED, FLAT],
  ["format --recover", "<a x=1>&copy; & </a>", '<a x="1">© &amp; </a>\n'],
  ["format --no-namespaces", "<p:a><p:b/></p:a>", "<p:a>\n  <p:b/>\n</p:a>\n"],
])("%s prints the document", (args, input, stdout) => {
  expect(pipe(input, args)).toMatchObject({ status: 0, stdout });
});

test("an error has its position", () => {
  const { status, stderr } = pipe("<a>\n</b>", "format");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^<stdin>:2:1: error: /);
});

test("needs less heap than the file", () => {
  const folder = folderWith({ "a.xml": longList(1_500_000) });
  const { status, stdout } = folder.run("format --write a.xml", {
    node: ["--max-old-space-size=64"],
  });
  expect([status, stdout]).toEqual([0, "a.xml: formatted\n"]);
});

test("--check names the files that would change, and changes none", () => {
  const folder = folderWith({ "a.xml": FLAT, "b.xml": INDENTED, "c.gz": gzipSync(INDENTED) });
  expect(folder.run("format --check b.xml c.gz")).toMatchObject({ status: 0, stdout: "" });
  expect(folder.run("format --check --minify a.xml").status).toBe(0);
  expect(folder.run("format --check a.xml b.xml")).toMatchObject({
    status: 1,
    stdout: "a.xml: not formatted\n",
  });
  expect(`${folder.read("a.xml")}`).toBe(FLAT);
  expect(pipe(`${INDENTED}\n`, "format --check").status).toBe(1);
});

describe("--write", () => {
  const declared = (label) => (xml) =>
    `<?xml version="1.0" encoding="${label}"?>${xml === FLAT ? "" : "\n"}${xml}`;

  test.each([
    ["UTF-8", (xml) => Buffer.from(xml)],
    ["UTF-8 with a BOM", (xml) => Buffer.from(`\uFEFF${xml}`)],
    ["UTF-16LE", (xml) => Buffer.from(`\uFEFF${declared("UTF-16")(xml)}`, "utf16le")],
    ["UTF-16BE", (xml) => Buffer.from(`\uFEFF${declared("UTF-16")(xml)}`, "utf16le").swap16()],
    ["ISO-8859-1", (xml) => Buffer.from(declared("ISO-8859-1")(xml), "latin1")],
  ])("keeps %s", (_, encode) => {
    const folder = folderWith({ "a.xml": encode(FLAT) });
    expect(folder.run("format a.xml").bytes).toEqual(encode(INDENTED));
    expect(folder.run("format -w a.xml")).toMatchObject({
      status: 0,
      stdout: "a.xml: formatted\n",
    });
    expect(folder.read("a.xml")).toEqual(encode(INDENTED));
    expect(folder.list()).toEqual(["a.xml"]);
  });

  test("keeps compression, the mode and a symbolic link", () => {
    const folder = folderWith({ "real/a.gz": gzipSync(FLAT) });
    chmodSync(folder.path("real/a.gz"), 0o764);
    symlinkSync("real/a.gz", folder.path("link"));
    expect(folder.run("format --write link").status).toBe(0);
    expect(`${gunzipSync(folder.read("real/a.gz"))}`).toBe(INDENTED);
    expect(statSync(folder.path("real/a.gz")).mode & 0o777).toBe(0o764);
    expect(lstatSync(folder.path("link")).isSymbolicLink()).toBe(true);
  });

  test("does not touch a file that is formatted", () => {
    const folder = folderWith({ "a.xml": INDENTED });
    const { ino, mtimeMs } = statSync(folder.path("a.xml"));
    expect(folder.run("format --write a.xml").stdout).toBe("a.xml: unchanged\n");
    expect(statSync(folder.path("a.xml"))).toMatchObject({ ino, mtimeMs });
    expect(folder.list()).toEqual(["a.xml"]);
  });

  test.each([
    ["a late error", `${longList(50_000)}<`, 1],
    ["a late error under gzip", gzipSync(`${longList(50_000)}<`), 1],
    ["damaged gzip data", gzipSync(longList(50_000)).subarray(0, -4), 2],
    ["an entity that is not declared", "<a>&b;</a>", 1],
  ])("leaves a file with %s as it is, and goes on", (_, content, status) => {
    const folder = folderWith({ "a.xml": content, "b.xml": FLAT });
    expect(folder.run("format -w a.xml b.xml")).toMatchObject({
      status,
      stdout: "b.xml: formatted\n",
    });
    expect(folder.read("a.xml").equals(Buffer.from(content))).toBe(true);
    expect(folder.list()).toEqual(["a.xml", "b.xml"]);
  });

  test("converts only when told to", () => {
    const japanese = Buffer.from(
      '<?xml version="1.0" encoding="Shift_JIS"?><a>\x82\xa0</a>',
      "latin1",
    );
    const folder = folderWith({ "a.xml": japanese });
    expect(folder.run("format --write a.xml").status).toBe(0);
    expect(folder.read("a.xml").toString("latin1")).toMatch(/Shift_JIS"\?>\n<a>\x82\xa0<\/a>\n$/);
    expect(folder.run("format --write --output-encoding utf-8 a.xml").status).toBe(0);
    expect(`${folder.read("a.xml")}`).toMatch(/encoding="utf-8"\?>\n<a>あ<\/a>\n$/i);
  });

  async function startLongWrite() {
    const content = longList(1_000_000);
    const folder = folderWith({ "a.xml": content });
    const running = folder.start("format --write a.xml");
    await vi.waitUntil(() => folder.list().length > 1, { interval: 2, timeout: 60_000 });
    return { content, folder, ...running };
  }

  test("cleans up when it is interrupted", async () => {
    const { content, folder, child, ended } = await startLongWrite();
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ signal: "SIGINT" });
    expect(folder.list()).toEqual(["a.xml"]);
    expect(`${folder.read("a.xml")}` === content).toBe(true);
  });

  test("does not overwrite an edit that is made meanwhile", async () => {
    const { content, folder, ended } = await startLongWrite();
    appendFileSync(folder.path("a.xml"), "<!-- edit -->");
    expect(await ended).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("was changed"),
    });
    expect(`${folder.read("a.xml")}` === `${content}<!-- edit -->`).toBe(true);
  });
});
