import { symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { canonical } from "@scan/testkit";
import { expect, onTestFinished, test, vi } from "vitest";
import { Cursor } from "../src/index.js";
import { fileEntityLoader } from "../src/node.js";
import { folderWith } from "./support/fixtures.js";

function workIn(files) {
  const folder = folderWith(files);
  const cwd = vi.spyOn(process, "cwd").mockReturnValue(folder);
  onTestFinished(() => cwd.mockRestore());
  return folder;
}

function load(file, systemId, root = dirname(file)) {
  const xml = `<!DOCTYPE a [<!ENTITY e SYSTEM "${systemId}">]><a>&e;</a>`;
  return canonical(new Cursor(xml, { file, sysEntityLoader: fileEntityLoader(root) }));
}

test.each([
  ["e.ent", "p/p/e.ent"],
  ["../e.ent", "p/e.ent"],
])("from p/d.xml, %s is never %s", (systemId, other) => {
  workIn({ [other]: "wrong" });
  expect(() => load("p/d.xml", systemId)).toThrow(/not loaded/);
});

test("nor when the loader is called from another", () => {
  workIn({ "p/p/e.ent": "wrong" });
  expect(fileEntityLoader("p")("p/e.ent", null)).toBeUndefined();
});

test("a document outside the root still finds its entities there", () => {
  workIn({ "dtds/e.ent": "found" });
  expect(load("d.xml", "e.ent", "dtds")).toBe("<a>found</a>");
});

test.each(["backup-12:00", "http:x", "100%", "a%20b", "c#", "what?"])(
  "a folder may be named %s",
  (name) => {
    workIn({ [`${name}/sub/e f.ent`]: "found" });
    expect(load(`${name}/d.xml`, "sub/e%20f.ent")).toBe("<a>found</a>");
  },
);

test('a ".." in the path of the document follows links', () => {
  const folder = workIn({ "releases/v2/x": "", "releases/e.ent": "found", "e.ent": "wrong" });
  symlinkSync("releases/v2", `${folder}/current`);
  expect(load("current/../d.xml", "e.ent")).toBe("<a>found</a>");
});
