import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { canonical, chunksOf } from "@scan/testkit";
import { describe, expect, test, vi } from "vitest";
import { Cursor, checkXml } from "../src/index.js";
import { fileEntityLoader } from "../src/node.js";
import { bytes, folderWith } from "./support/fixtures.js";
import { expectFault, read, refusal } from "./support/reading.js";

function using(systemId: string): string {
  return `<!DOCTYPE a [<!ENTITY e SYSTEM "${systemId}">]><a>&e;</a>`;
}

function loading(files: Record<string, string | Uint8Array>) {
  return { sysEntityLoader: (path: string) => files[path] };
}

describe("sysEntityLoader", () => {
  test("without one, a file that exists is not read", () => {
    const folder = folderWith({ "e.xml": "text", "a.dtd": "<!ATTLIST a k CDATA 'v'>" });
    const options = { file: join(folder, "a.xml") };
    expect(refusal(using(join(folder, "e.xml")), options).code).toBe("unresolved-entity");
    expect(read("<!DOCTYPE a SYSTEM 'a.dtd'><a/>", options)).toBe("<a></a>");
  });

  test.each([
    [undefined, "e.xml", "e.xml"],
    ["books/a.xml", "e.xml", "books/e.xml"],
    ["/books/one/a.xml", "../parts/./e.xml", "/books/parts/e.xml"],
    ["a.xml", "../../e.xml", "../../e.xml"],
    ["books/a.xml", "/e.xml", "/e.xml"],
    ["books/a.xml", "urn:example:e", "urn:example:e"],
    ["file:///books/a.xml", "../e.xml", "file:///e.xml"],
  ])("from %s, %s is %s", (file, systemId, path) => {
    const sysEntityLoader = vi.fn(() => "");
    checkXml(using(systemId), { file, sysEntityLoader });
    expect(sysEntityLoader.mock.calls).toEqual([[path, null]]);
  });

  test("a path is relative to the entity that declared it, not the one that uses it", () => {
    const options = loading({
      "dtd/a.dtd": "<!ENTITY % m SYSTEM 'modules/m.ent'>%m;",
      "dtd/modules/m.ent": "<!ENTITY e SYSTEM 'e.xml'>",
      "dtd/modules/e.xml": "found",
    });
    expect(read("<!DOCTYPE a SYSTEM 'dtd/a.dtd'><a>&e;</a>", options)).toBe("<a>found</a>");
  });

  test("is asked once for each entity that is used, with its public identifier", () => {
    const sysEntityLoader = vi.fn(() => "x");
    const xml = "<!DOCTYPE a [<!ENTITY e PUBLIC '-//e' 'e'><!ENTITY f SYSTEM 'f'>]><a>&e;&e;</a>";
    checkXml(chunksOf(xml, 1), { sysEntityLoader });
    expect(sysEntityLoader.mock.calls).toEqual([["e", "-//e"]]);
  });

  test.each([
    ["a string", "<?xml encoding='UTF-16'?>é\r\n<b/>"],
    ["UTF-8", Buffer.from("\ufeffé\r<b/>")],
    ["UTF-16", Buffer.from("\ufeffé\n<b/>", "utf16le")],
    ["its declared encoding", bytes("<?xml version='1.0' encoding='ISO-8859-1'?>é\n<b/>")],
  ])("an entity comes as %s", (_, content) => {
    expect(read(using("e"), loading({ e: content }))).toBe("<a>é&#10;<b></b></a>");
  });

  test("undefined leaves the entity unresolved", () => {
    expect(refusal(using("e"), loading({})).code).toBe("unresolved-entity");
  });

  test("its own error reaches the caller, even under recovery", () => {
    const failure = new Error("no disk");
    const sysEntityLoader = () => {
      throw failure;
    };
    expect(() => checkXml(using("e"), { sysEntityLoader, processBadDocument: true })).toThrow(
      failure,
    );
  });

  test("it may read XML itself", () => {
    const sysEntityLoader = () => canonical(new Cursor(`<x>${"<y k='1'/>".repeat(2)}</x>`));
    expect(
      read("<!DOCTYPE a [<!ENTITY e SYSTEM 'e'>]><a><b/>&e;<c/></a>", { sysEntityLoader }),
    ).toBe('<a><b></b><x><y k="1"></y><y k="1"></y></x><c></c></a>');
  });

  test.each([
    ["ok\n  <b k></b>", "missing-attribute-value", 2, 7],
    ["ok\n&e;", "recursive-entity", 2, 1],
    ["<?xml version='1.0'?>", "malformed-declaration", 1, 1],
    [bytes("\nab\xff"), "invalid-bytes", 2, 3],
  ])("a fault in an entity is placed in its file: %#", (content, code, line, column) => {
    const error = refusal(using("e.xml"), { file: "d/a.xml", ...loading({ "d/e.xml": content }) });
    expect(error).toMatchObject({ code, position: { file: "d/e.xml", line, column } });
  });
});

describe("the external subset", () => {
  const withSubset = (dtd: string) => loading({ dtd });

  test.each([
    ["conditional sections", "<![IGNORE[<!ENTITY e '0'><![x[]]>]]><![ INCLUDE [<!ENTITY e 'v'>]]>"],
    ["a keyword from an entity", "<!ENTITY % on 'INCLUDE'><![%on;[<!ENTITY e 'v'>]]>"],
    ["references inside a declaration", `<!ENTITY % n 'e'><!ENTITY % v '"v"'><!ENTITY%n;%v;>`],
    ["references inside a literal", "<!ENTITY % v 'v'><!ENTITY e '%v;'>"],
    ["a text declaration", "<?xml encoding='UTF-8'?><!ENTITY e 'v'>"],
  ])("may have %s", (_, dtd) => {
    expect(read("<!DOCTYPE a SYSTEM 'dtd'><a>&e;</a>", withSubset(dtd))).toBe("<a>v</a>");
  });

  test("yields to the internal one", () => {
    const dtd = "<!ENTITY e 'outer'><!ATTLIST a k CDATA 'outer' j CDATA '&e;'>";
    const xml = "<!DOCTYPE a SYSTEM 'dtd' [<!ENTITY e 'inner'><!ATTLIST a k CDATA 'inner'>]><a/>";
    expect(read(xml, withSubset(dtd))).toBe('<a j="inner" k="inner"></a>');
  });

  test.each(["<![INCLUDE[", "<![IGNORE[", "]]>", "<!ELEMENT a", "<a/>"])("cannot be %s", (dtd) => {
    expect(refusal("<!DOCTYPE a SYSTEM 'dtd'><a/>", withSubset(dtd)).position.file).toBe("dtd");
  });

  test("cannot give entities to a standalone document", () => {
    const xml = "<?xml version='1.0' standalone='yes'?><!DOCTYPE a SYSTEM 'dtd'><a>^&e;</a>";
    expectFault(xml, "undefined-entity", withSubset("<!ENTITY e 'v'>"));
  });
});

describe("fileEntityLoader", () => {
  /** A root, with files beside it that have to stay out of reach. */
  function site() {
    const folder = folderWith({
      "root/docs/near.xml": "near",
      "root/top.xml": "top",
      "root/..dots.xml": "dots",
      "root/with space.xml": "space",
      "outside.xml": "outside",
      "root-twin/outside.xml": "outside",
    });
    const root = join(folder, "root");
    symlinkSync(join(folder, "outside.xml"), join(root, "docs/file-link.xml"));
    symlinkSync(folder, join(root, "docs/folder-link"));
    symlinkSync(join(root, "top.xml"), join(root, "docs/inner-link.xml"));
    const options = { file: join(root, "docs/a.xml"), sysEntityLoader: fileEntityLoader(root) };
    return { folder, root, options };
  }

  test("reads below the root", () => {
    const { root, options } = site();
    const expected = {
      "near.xml": "near",
      "../top.xml": "top",
      "../..dots.xml": "dots",
      "../with space.xml": "space",
      "../with%20space.xml": "space",
      "inner-link.xml": "top",
      [join(root, "top.xml")]: "top",
      [pathToFileURL(join(root, "with space.xml")).href]: "space",
    };
    for (const [systemId, text] of Object.entries(expected)) {
      expect(canonical(new Cursor(using(systemId), options)), systemId).toBe(`<a>${text}</a>`);
    }
  });

  test("takes a root that is relative or a link, and a document without a name", () => {
    const { folder, root } = site();
    symlinkSync(root, join(folder, "alias"));
    for (const given of [root, `${root}/`, relative(".", root), join(folder, "alias")]) {
      for (const file of [join(given, "a.xml"), undefined]) {
        const options = { file, sysEntityLoader: fileEntityLoader(given) };
        expect(canonical(new Cursor(using("top.xml"), options)), file).toBe("<a>top</a>");
      }
    }
  });

  test("has no way out of the root", () => {
    const { folder, root, options } = site();
    const rootUrl = pathToFileURL(root).href;
    for (const systemId of [
      ...["../../outside.xml", "../../root-twin/outside.xml", "..%2F..%2Foutside.xml"],
      ...["%2e%2e/%2e%2e/outside.xml", "..\\..\\outside.xml", "file-link.xml"],
      ...["folder-link/outside.xml", join(folder, "outside.xml"), `${root}/../outside.xml`],
      ...[pathToFileURL(join(folder, "outside.xml")).href, `${rootUrl}/%2e%2e/outside.xml`],
      ...[`${rootUrl}/docs/file-link.xml`, "data:,outside"],
    ]) {
      expect(() => checkXml(using(systemId), options), systemId).toThrow(/not loaded/);
    }
  });

  test("gives undefined for what is not a file", () => {
    const { root, options } = site();
    for (const name of ["missing.xml", "docs", "top.xml/below", "nul\0.xml", "100%.xml"]) {
      expect(options.sysEntityLoader(join(root, name), null), name).toBeUndefined();
    }
  });
});
