import { asyncChunks, canonical, chunksOf, utf8 } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { type Cursor, type SelectOptions, select, selectAsync } from "../src/index.js";
import { endless, repeated, WatchedSource } from "./support/fixtures.js";
import { brief, label, rest, thrownBy } from "./support/reading.js";

const FEED = `<feed id="0" xmlns="urn:atom" xmlns:x="urn:x">
  <entry id="1"><title id="2">One</title><entry id="3"/></entry>
  <x:entry id="4"/>
  <group id="5"><entry id="6" xmlns=""/></group>
</feed>`;

const FORMS = {
  select: (xml: string, path: string, options?: SelectOptions) => select(xml, path, options),
  "select on chunks": (xml: string, path: string, options?: SelectOptions) =>
    select(chunksOf(utf8(xml), 3), path, { ...options, simd: false }),
  selectAsync: (xml: string, path: string, options?: SelectOptions) =>
    selectAsync(asyncChunks(chunksOf(utf8(xml), 11)), path, options),
};

describe.each(Object.entries(FORMS))("%s", (_, matches) => {
  async function map<T>(body: (match: Cursor) => T, ...query: Parameters<typeof matches>) {
    const results: T[] = [];
    for await (const match of matches(...query)) results.push(body(match));
    return results;
  }
  const id = (match: Cursor) => match.attribute("id");

  test.each<[string, string, SelectOptions?]>([
    ["entry", "1346"],
    ["entry", "146", { nested: false }],
    ["feed", "0"],
    ["/feed/entry", "14"],
    ["/entry", ""],
    ["/feed/*", "145"],
    ["/*/*/entry", "36"],
    ["*", "0123456"],
    ["group/entry", "6"],
    ["/feed//title", "2"],
    ["Entry", ""],
    ["a:entry", "13", { prefixes: { a: "urn:atom" } }],
    ["x:entry", "13", { prefixes: { x: "urn:atom" } }],
    ["/a:feed/b:*", "4", { prefixes: { a: "urn:atom", b: "urn:x" } }],
    ["none:entry", "6", { prefixes: { none: "" } }],
    ["x:entry", "4", { namespaces: false }],
  ])("%s finds %s", async (path, ids, options) => {
    expect((await map(id, FEED, path, options)).join("")).toBe(ids);
  });

  test.each(["", "/", "a/", "a b", "a[0]", "@id"])("the path %j is refused at once", (path) => {
    expect(thrownBy(() => matches(FEED, path)).code).toBe("invalid-path");
  });

  test("a match is confined to its subtree", async () => {
    expect(await map(rest, FEED, "/feed/entry")).toEqual([
      '<title "One" /title <entry /entry /entry',
      "/x:entry",
    ]);
    for (const move of ["next", "exit"] as const) {
      const outcomes = await map((match) => [match[move](), match.read()], FEED, "title");
      expect(outcomes).toEqual([[false, false]]);
    }
  });

  test.each<[string, (match: Cursor) => unknown]>([
    ["enters", (match) => match.enter()],
    ["reads to the end", rest],
    ["reads the text", (match) => match.readText()],
    ["loops over children", (match) => [...match.children()]],
    ["closes the match", (match) => match.close()],
    ["saves the match", (match) => rest(match.save())],
  ])("the loop goes on after a body that %s", async (_, body) => {
    const ids = await map((match) => [id(match), body(match)][0], FEED, "entry");
    expect(ids).toEqual(["1", "3", "4", "6"]);
  });

  test("a match keeps what its document gives it", async () => {
    const xml = `<?xml version="1.0"?>
      <!DOCTYPE r [<!ENTITY e "<p:i>v</p:i>"><!ATTLIST m d CDATA "D">]>
      <r xmlns:p="urn:p" xml:space="preserve"><m> <b/>&e;</m></r>`;
    const options = { file: "f.xml", skipBlankText: true };
    const body = (match: Cursor) => {
      expect([match.xmlVersion, match.docType?.name, match.depth]).toEqual(["1.0", "r", 2]);
      expect(match.position).toEqual({
        line: 3,
        column: 47,
        offset: xml.indexOf("<m>"),
        file: "f.xml",
      });
      expect(match.namespacesInScope()).toEqual(new Map([["p", "urn:p"]]));
      return canonical(match);
    };
    expect(await map(body, xml, "m", options)).toEqual(['<m d="D"> <b></b><p:i>v</p:i></m>']);
    expect(await map((match) => match.namespaceURI, xml, "i")).toEqual(["urn:p"]);
  });

  test("matches can be kept and read after the loop", async () => {
    const xml = `<r>${repeated(3000, (index) => `<m xmlns="u${index}">${index}</m>\n`)}</r>`;
    const kept = await map((match) => match, xml, "m");
    const seen = kept.map(
      (match) => `${match.position.line} ${match.namespaceURI} ${match.readText()};`,
    );
    expect(seen.join("")).toBe(repeated(3000, (index) => `${index + 1} u${index} ${index};`));
  });

  test.each([
    ["input that ends early", "<r><m>1</m><m>2</m><m>3", "unclosed-element"],
    ["input that ends in a tag", "<r><m>1</m><m>2</m><m", "unexpected-end"],
    ["a fault between matches", "<r><m>1</m><m>2</m><x>&</x><m>3</m></r>", "malformed-reference"],
    ["a fault after the root", "<r><m>1</m><m>2</m></r><r/>", "multiple-roots"],
  ])("%s is an error, after the matches before it", async (_, xml, code) => {
    const texts: string[] = [];
    await expect(map((match) => texts.push(match.readText()), xml, "m")).rejects.toMatchObject({
      code,
    });
    expect(texts).toEqual(["1", "2"]);
  });

  test("a fragment's top-level elements match", async () => {
    const found = await map(canonical, "<m>1</m> text <n/><m/>", "/m", { fragment: true });
    expect(found).toEqual(["<m>1</m>", "<m></m>"]);
  });

  test("recovery reports each fault once, however the matches are read", async () => {
    const faults: string[] = [];
    const options: SelectOptions = {
      processBadDocument: true,
      onWarning: (w) => faults.push(brief(w)),
    };
    const found = await map(canonical, "<r><x><m><p:b/>&</x><m>cut", "m", options);
    expect(found).toEqual(["<m><p:b></p:b>&amp;</m>", "<m>cut</m>"]);
    expect(faults).toEqual([
      "unbound-prefix@1:11",
      "malformed-reference@1:16",
      "mismatched-end-tag@1:17",
      "unclosed-element@1:27",
    ]);
  });

  test("detachStrings changes no value", async () => {
    const xml = "<m k='a value of some length'>a text of some length</m>";
    expect(await map(canonical, xml, "m", { detachStrings: true })).toEqual([
      xml.replaceAll("'", '"'),
    ]);
  });
});

describe("select", () => {
  test("pulls no further than the match, and releases the source on break", () => {
    const source = new WatchedSource(endless("<r>", "<m/>"));
    for (const match of select(source, "m")) {
      expect([label(match), source.pulled]).toEqual(["<m", 2]);
      break;
    }
    expect(source.isReleased).toBe(true);
  });

  test("stops on its signal", () => {
    const controller = new AbortController();
    const source = new WatchedSource(endless("<r>", "<m/>"));
    expect(() => {
      for (const _ of select(source, "m", { signal: controller.signal }))
        controller.abort(new Error("enough"));
    }).toThrow("enough");
    expect(source.isReleased).toBe(true);
  });

  describe("a match of many megabytes", () => {
    const count = 6000;
    const large = `<m>${`<b>${"x".repeat(1000)}</b>`.repeat(count)}</m>`;
    const xml = `<r>${large}<m><b/></m></r>`;

    test.each(["m", "/r/m"])("is read whole by %s", (path) => {
      const counts = Array.from(select(xml, path), (match) => [...match.children("b")].length);
      expect(counts).toEqual([count, 1]);
    });

    test("is never cut short silently", () => {
      const [passed, small] = select(xml, "/r/m");
      expect(thrownBy(() => passed.readText()).code).toBe("match-passed");
      expect(rest(small)).toBe("<b /b /m");
    });
  });
});
