import { execFileSync } from "node:child_process";
import { closeSync, openSync, symlinkSync, writeSync } from "node:fs";
import { open } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { folderWith, pipe } from "./support.js";

const named = (stdout) => [...stdout.matchAll(/^(.*?): /gm)].map((match) => match[1]);

describe("folders and globs", () => {
  const files = {
    "a.xml": "<a/>",
    "[a].xml": "<a/>",
    "d/b.XML": "<a/>",
    "d/c.xml.gz": gzipSync("<a/>"),
    "d/e/f.svg": "<a/>",
    "d/e/g.xml": "<a/>",
    "d/notes.txt": "text",
    "d/.git/h.xml": "<",
    "d/node_modules/i.xml": "<",
    "odd [1]/j.xml": "<a/>",
  };

  test.each([
    ["d", ["d/b.XML", "d/c.xml.gz", "d/e/f.svg", "d/e/g.xml"]],
    ["d/e/", ["d/e/f.svg", "d/e/g.xml"]],
    ["odd [1]", ["odd [1]/j.xml"]],
    ["d/**/*.{xml,svg}", ["d/e/f.svg", "d/e/g.xml"]],
    ["*.xml", ["[a].xml", "a.xml"]],
    ["[a].xml", ["[a].xml"]],
    ["link/../*.XML", ["link/../b.XML"]],
  ])("%s", (argument, expected) => {
    const folder = folderWith(files);
    symlinkSync("d/e", folder.path("link"));
    symlinkSync("..", folder.path("d/loop"));
    const { status, stdout } = folder.run(["check", argument]);
    expect([status, named(stdout)]).toEqual([0, expected]);
  });

  test("a glob without a match is an error", () => {
    expect(folderWith(files).run("check *.svg")).toMatchObject({
      status: 2,
      stderr: "*.svg: error: matches no file\n",
    });
  });

  test("a count names its file", () => {
    expect(folderWith(files).run("select a --count odd*/*").stdout).toBe("odd [1]/j.xml: 1\n");
  });
});

test.each(["check", "format", "json", "select a"])(
  "%s refuses a folder as standard input",
  (args) => {
    const folder = folderWith();
    const descriptor = openSync(folder.path("."), "r");
    const result = folder.run(args, { stdio: [descriptor, "pipe", "pipe"] });
    closeSync(descriptor);
    expect(result).toMatchObject({ status: 2, stderr: "<stdin>: error: is a folder\n" });
  },
);

test.each(["select a --text", "format"])("%s reads a file as standard input", (args) => {
  const text = "x".repeat(200_000);
  const folder = folderWith({ "a.xml": `<a>${text}</a>` });
  const descriptor = openSync(folder.path("a.xml"), "r");
  const { status, stdout } = folder.run(args, { stdio: [descriptor, "pipe", "pipe"] });
  closeSync(descriptor);
  expect([status, stdout.replace(/<\/?a>/g, "") === `${text}\n`]).toEqual([0, true]);
});

describe("a named pipe", () => {
  async function start(args) {
    const folder = folderWith();
    execFileSync("mkfifo", [folder.path("pipe")]);
    return { ...folder.start(`${args} pipe`), writer: await open(folder.path("pipe"), "w") };
  }

  test.each(["select b", "format", "json", "check --max-errors 1"])(
    "%s ends on an error, though it stays open",
    async (args) => {
      const { ended, writer } = await start(args);
      writeSync(writer.fd, "<a x=1 y=2 z=3><b/>");
      expect((await ended).status).toBe(1);
      await writer.close();
    },
  );

  test("is read to its end", async () => {
    const { ended, writer } = await start("check");
    await writer.writeFile(`<a>${"<b/>".repeat(100_000)}</a>`);
    await writer.close();
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });
});

describe("encodings", () => {
  test.each([
    ["gb2312", "中文"],
    ["Shift_JIS", "日本語"],
    ["cp949", "똠방각하"],
    ["Big5-HKSCS", "𠄌香港"],
    ["IBM437", "░é"],
    ["UTF-32", "é😀"],
  ])("%s is read and written", (label, text) => {
    const declaration = `<?xml version="1.0" encoding="${label}"?>`;
    const input = iconv.encode(`${declaration}<a><b>${text}</b></a>`, label);
    expect(pipe(input, "select b --text")).toMatchObject({ stdout: `${text}\n`, stderr: "" });
    const { bytes, stderr } = pipe(input, "format");
    expect([iconv.decode(bytes, label), stderr]).toEqual([
      `${declaration}\n<a>\n  <b>${text}</b>\n</a>\n`,
      "",
    ]);
  });
});

test("check loads no library that it does not need", () => {
  const folder = folderWith({
    "a.xml": '<?xml version="1.0" encoding="ISO-8859-1"?><a/>',
    "hooks.mjs": `import { writeSync } from "node:fs";
      export function load(url, context, next) { writeSync(2, url + "\\n"); return next(url, context); }`,
    "list.cjs": `require("node:module").register("./hooks.mjs", require("node:url").pathToFileURL(__filename));
      process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));`,
  });
  const { stderr } = folder.run("check a.xml", { node: ["--require", "./list.cjs"] });
  expect(stderr).toMatch(/xml-cursor/);
  expect(stderr).not.toMatch(
    /commander|iconv|tinyglobby|entities|xml-dom|xml-writer|xml-schema|publish/,
  );
});

test("--multiple-documents reads one after another", () => {
  const input = '<?xml version="1.0"?><a>1</a>\n<?xml version="1.0"?><a>2</a>';
  expect(pipe(input, "check").status).toBe(1);
  expect(pipe(input, "check --multiple-documents").status).toBe(0);
  expect(pipe(input, "select /a --text --multiple-documents").stdout).toBe("1\n2\n");
  expect(pipe(input, "json -m --multiple-documents").stdout).toBe('{"a":["1","2"]}\n');
});

test.each(["a.xml", "a.gz"])(
  "in %s, a reference that an unread DTD may declare is a warning",
  (file) => {
    const xml = '<!DOCTYPE a SYSTEM "a.dtd"><a>&b;</a>';
    const folder = folderWith({ "a.xml": xml, "a.gz": gzipSync(xml) });
    expect(folder.run(`check ${file}`)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("well-formed with 1 warning"),
      stderr: expect.stringMatching(/:1:31: warning: .*--load-dtd/),
    });
    expect(folder.run(`json ${file}`)).toMatchObject({ status: 1, stdout: "" });
  },
);

test("--load-dtd finds the DTD beside a file that is named through a link", () => {
  const folder = folderWith({
    "releases/v2/empty": "",
    "releases/a.xml": '<!DOCTYPE a SYSTEM "a.dtd"><a>&b;</a>',
    "releases/a.dtd": '<!ENTITY b "right">',
    "a.dtd": '<!ENTITY b "wrong">',
  });
  symlinkSync("releases/v2", folder.path("current"));
  expect(folder.run("select a --text --load-dtd current/../a.xml").stdout).toBe("right\n");
  expect(folder.run("select a --text --dtd-root current/.. current/../a.xml").stdout).toBe(
    "right\n",
  );
});
