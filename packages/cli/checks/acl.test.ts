// Apart from the other tests, as it needs Linux with setfacl and getfacl (Debian's acl).
import { execFileSync } from "node:child_process";
import { chmodSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { folderWith } from "../test/support.js";

const aclOf = (path) => execFileSync("getfacl", ["-cnp", path], { encoding: "utf8" });

// Without `cp` on its path, the command cannot give a new file the old one's ACL.
describe.each([
  ["by renaming", {}],
  ["in place", { env: { PATH: "" } }],
])("replacing %s", (way, options) => {
  test.each([
    ["its own ACL", ["-m", "u:12345:rw,g::-"], "a.xml"],
    ["no ACL, in a folder with a default one", ["-d", "-m", "u:12345:rw"], "."],
  ])("keeps the access of a file with %s", (_, rule, subject) => {
    const folder = folderWith({ "a.xml": "<a><b>1</b></a>" });
    const path = folder.path("a.xml");
    chmodSync(path, 0o640);
    execFileSync("setfacl", [...rule, folder.path(subject)]);
    const [acl, { ino, mode }] = [aclOf(path), statSync(path)];
    expect(folder.run("format --write a.xml", options)).toMatchObject({ status: 0, stderr: "" });
    expect(`${folder.read("a.xml")}`).toBe("<a>\n  <b>1</b>\n</a>\n");
    expect([aclOf(path), statSync(path).mode]).toEqual([acl, mode]);
    expect(statSync(path).ino === ino).toBe(way === "in place");
    expect(folder.list()).toEqual(["a.xml"]);
  });
});
