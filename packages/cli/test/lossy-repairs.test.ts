import { describe, expect, test } from "vitest";
import { folderWith } from "./support.js";

const ROOT = "<a><b>1</b></a>";

const LOSSY = {
  "cut-tag.xml": `${ROOT}<b c="kept`,
  "bare-bracket.xml": `${ROOT}< kept`,
  "late-doctype.xml": `${ROOT}<!DOCTYPE kept>`,
  "lower-case-doctype.xml": `<!doctype a SYSTEM "a.dtd">${ROOT}`,
  "reserved-target.xml": "<a><b>1</b><?xml kept?></a>",
  "late-label.xml": `<!-- c --><?xml version="1.0" encoding="koi8-r"?>${ROOT}`,
  "late-version.xml": `<!-- c --><?xml version="1.1"?>${ROOT}`,
  "stand-in.xml":
    '<?xml version="1.0" standalone="yes"?><!DOCTYPE a SYSTEM "a.dtd"><a><b>1</b><c>&prod;</c></a>',
};

const HARMLESS = {
  "late-mark.xml": `\n\uFEFF<?xml version="1.0"?>${ROOT}`,
  "trailing-mark.xml": `${ROOT}\uFEFF`,
  "late-defaults.xml": `<!-- c --><?xml version="1.0" encoding="UTF-8"?>${ROOT}`,
};

describe.each(["format", "edit --set /a/b 2"])("%s --recover --write", (command) => {
  test("leaves each file whose repair would lose something", () => {
    const folder = folderWith(LOSSY);
    const { status, stderr } = folder.run(`${command} --recover --write .`);
    expect(status).toBe(1);
    for (const [name, xml] of Object.entries(LOSSY)) {
      expect(`${folder.read(name)}`).toBe(xml);
      expect(stderr).toContain(`${name}: error: is left as it is`);
    }
  });

  test("repairs those that lose nothing", () => {
    const folder = folderWith(HARMLESS);
    expect(folder.run(`${command} --recover --write .`).status).toBe(0);
    expect(folder.run("check .").status).toBe(0);
  });
});
