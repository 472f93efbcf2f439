import { statSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { folderWith, pipe } from "./support.js";

const POM = `<?xml version='1.0'?>
<!DOCTYPE project SYSTEM "unread.dtd">
<project xmlns="urn:pom"  xmlns:p='urn:p'>
\t<version>1</version> <!-- note -->
\t<name p:lang='en' >A &amp; &#66;</name>
\t<text>one<![CDATA[two]]>three</text>
\t<code><![CDATA[x]]></code>
\t<modules>
\t\t<module>a</module>
\t\t<module>b</module>
\t</modules>
</project>`;

test.each([
  [["--set", "/project/version", "2"], "<version>1<", "<version>2<"],
  [["--set=/project/version", "-V"], "<version>1<", "<version>-V<"],
  [["--set", "//version", "<b>&"], "<version>1<", /<version>&lt;b(?:>|&gt;)&amp;</],
  [["--set", "//name/@p:lang", "d'e"], "'en'", /'d&(?:apos|#39);e'/],
  [["--set", "//name", "A & B"], "", ""],
  [["--set", "//text/text()", "x"], "one<![CDATA[two]]>three", "x"],
  [["--set", "//code", "<y>"], "[x]", "[<y>]"],
  [["--set", "//comment()", "new"], " note ", "new"],
  [["--set", "//module[.=$old]", "c", "--var", "old=b"], "<module>b", "<module>c"],
  [["--delete", "//module[1]"], "\t\t<module>a</module>\n", ""],
  [["--delete", "//@p:lang"], " p:lang='en'", ""],
  [["--delete", "//text/text()"], "one<![CDATA[two]]>three", ""],
  [
    ["--append", "//modules", "<module>c</module>"],
    "b</module>\n",
    "b</module>\n\t\t<module>c</module>\n",
  ],
  [
    ["--append", "//modules", "<module/>", "--set", "//module[3]", "c", "--delete", "//module[2]"],
    "<module>b",
    "<module>c",
  ],
])("%j changes nothing else", (args, before, after) => {
  for (const lineEnd of ["\n", "\r\n"]) {
    const { status, stdout } = pipe(POM.replaceAll("\n", lineEnd), ["edit", ...args]);
    const written = typeof after === "string" ? after : after.exec(stdout)?.[0];
    expect([status, stdout]).toEqual([
      0,
      POM.replace(before, () => written).replaceAll("\n", lineEnd),
    ]);
  }
});

test.each([
  ["UTF-16", (xml) => Buffer.from(`\uFEFF${xml}`, "utf16le")],
  ["gb2312", (xml) => iconv.encode(`<?xml version="1.0" encoding="gb2312"?>${xml}`, "gb2312")],
])("--write keeps %s", (_, encode) => {
  const folder = folderWith({ "a.xml": encode("<a>中</a>") });
  expect(folder.run("edit --set /a 文 -w a.xml")).toMatchObject({
    status: 0,
    stdout: "a.xml: edited\n",
  });
  expect(folder.read("a.xml")).toEqual(encode("<a>文</a>"));
});

test("--write keeps gzip and unread references, and leaves a file that needs no change", () => {
  const xml = (value) => `<!DOCTYPE a SYSTEM "a.dtd"><a b="${value}">&c;</a>`;
  const folder = folderWith({ "a.gz": gzipSync(xml(1)), "b.xml": xml(2) });
  const { ino } = statSync(folder.path("b.xml"));
  expect(folder.run("edit --set /a/@b 2 -w a.gz b.xml").stdout).toBe(
    "a.gz: edited\nb.xml: unchanged\n",
  );
  expect(`${gunzipSync(folder.read("a.gz"))}`).toBe(xml(2));
  expect(statSync(folder.path("b.xml")).ino).toBe(ino);
});

test.each([
  ["--set //version 2 --delete //none", 1, "--delete //none matches nothing"],
  ["--set //name/@none 2", 1, "matches nothing"],
  ["--set //version[ 2", 2, "<xpath>:1:"],
  ["--set count(/*) 2", 2, "<xpath>:1:"],
  ["--set / 2", 2, "another kind of node"],
  ["--set //comment() a--b", 2, '"--"'],
  ["--set //version \x01", 2, "U+0001"],
  ["--delete /project", 2, "root element"],
  ["--append //@p:lang <a/>", 2, "needs elements"],
  ["--append /project <a>", 2, "cannot take that value"],
  ["--append /project <q:a/>", 2, "cannot take that value"],
  ["--set //version", 2, "an expression and a value"],
  ["--var a=b", 2, "at least one"],
])("%j leaves the file as it is", (args, status, message) => {
  const folder = folderWith({ "a.xml": POM });
  expect(folder.run(`edit --write a.xml ${args}`)).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect([`${folder.read("a.xml")}`, folder.list()]).toEqual([POM, ["a.xml"]]);
});

test.each([
  ["a second root", "<a b='1'/><c/>"],
  ["text after the root", "<a b='1'/>text"],
  ["an entity that was not loaded", '<!DOCTYPE a SYSTEM "a.dtd"><a b=1>&c;</a>'],
  ["a bad byte", Buffer.from("<a b='1'>\xe9</a>", "latin1")],
])("--recover --write does not lose %s", (_, content) => {
  const folder = folderWith({ "a.xml": content });
  expect(folder.run("edit --set /a/@b 2 --recover --write a.xml").status).toBe(1);
  expect(folder.read("a.xml")).toEqual(Buffer.from(content));
});
