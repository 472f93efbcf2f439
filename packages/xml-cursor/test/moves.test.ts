import { chunksOf, generateDocument, Random, randomChunks } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { Cursor } from "../src/index.js";
import { collect, cursorOn, label, rest, thrownBy } from "./support/reading.js";

const SHELF = "<shelf><jar>jam<lid/></jar><!--gap--><tin/>dust<jar>honey</jar></shelf>";

describe.each([
  { way: "with the kernel", input: SHELF, simd: true },
  { way: "without the kernel", input: SHELF, simd: false },
  { way: "char by char", input: chunksOf(SHELF, 1), simd: true },
])("$way", ({ input, simd }) => {
  const on = (wanted: string) => cursorOn(wanted, input, { simd });

  test("a new cursor stands on the document, which has no sibling", () => {
    const cursor = new Cursor(input, { simd });
    expect([cursor.kind, cursor.depth, cursor.documentEnd]).toEqual(["document", 0, false]);
    expect(cursor.next()).toBe(false);
    expect([cursor.kind, cursor.atBeginning]).toEqual(["document", true]);
    expect(cursor.enter()).toBe(true);
    expect([label(cursor), cursor.atBeginning]).toEqual(["<shelf", false]);
  });

  test("read visits every node, ends included", () => {
    expect(rest(new Cursor(input, { simd }))).toBe(
      '<shelf <jar "jam" <lid /lid /jar !gap <tin /tin "dust" <jar "honey" /jar /shelf',
    );
  });

  test("after the end every move gives false", () => {
    const cursor = on("/shelf");
    expect(cursor.documentEnd).toBe(false);
    expect(cursor.read()).toBe(false);
    expect(cursor.documentEnd).toBe(true);
    const moves = [cursor.read(), cursor.enter(), cursor.next(), cursor.exit()];
    expect(moves).toEqual([false, false, false, false]);
    expect([...cursor.children()]).toEqual([]);
  });

  test("enter on an empty element lands on its end, and next goes on from there", () => {
    const cursor = on("<tin");
    expect([cursor.enter(), label(cursor)]).toEqual([false, "/tin"]);
    expect([cursor.next(), label(cursor)]).toEqual([true, '"dust"']);
  });

  test.each(['"jam"', "!gap", "/lid"])("enter on %s does not move", (wanted) => {
    const cursor = on(wanted);
    expect([cursor.enter(), label(cursor)]).toEqual([false, wanted]);
  });

  test("next skips subtrees", () => {
    const cursor = on("<jar");
    const seen = [];
    while (cursor.next()) seen.push(label(cursor));
    expect(seen).toEqual(["!gap", "<tin", '"dust"', "<jar"]);
    expect(label(cursor)).toBe("/shelf");
  });

  test("next stays on the parent's end until exit", () => {
    const cursor = on("<lid");
    expect([cursor.next(), label(cursor)]).toEqual([false, "/jar"]);
    expect([cursor.next(), label(cursor)]).toEqual([false, "/jar"]);
    cursor.exit();
    expect(label(cursor)).toBe("/jar");
    expect([cursor.next(), label(cursor)]).toEqual([true, "!gap"]);
  });

  test("read goes on from the parent's end", () => {
    const cursor = on("<lid");
    cursor.next();
    cursor.read();
    expect(label(cursor)).toBe("!gap");
    expect([cursor.next(), label(cursor)]).toEqual([true, "<tin"]);
  });

  test.each([
    ['"jam"', "/jar"],
    ["<lid", "/jar"],
    ["/lid", "/jar"],
    ["<jar", "/shelf"],
    ["/jar", "/shelf"],
  ])("exit from %s goes to %s", (from, to) => {
    const cursor = on(from);
    cursor.exit();
    expect(label(cursor)).toBe(to);
  });

  test("next and exit on the root reach the end of input", () => {
    for (const move of ["next", "exit"] as const) {
      const cursor = on("<shelf");
      expect([cursor[move](), cursor.documentEnd]).toEqual([false, true]);
    }
  });

  test("children yields the cursor itself on each child, and ends on the element's end", () => {
    const cursor = on("<shelf");
    const seen = Array.from(cursor.children(), (child) => child === cursor && label(child));
    expect(seen).toEqual(["<jar", "!gap", "<tin", '"dust"', "<jar"]);
    expect(label(cursor)).toBe("/shelf");
  });

  test("children with a name yields only those elements", () => {
    expect(Array.from(on("<shelf").children("jar"), (jar) => jar.readText())).toEqual([
      "jam",
      "honey",
    ]);
    expect([...on("<shelf").children("lid")]).toEqual([]);
  });

  test.each<[string, (child: Cursor) => unknown]>([
    ["enters", (child) => child.enter()],
    ["goes two levels down", (child) => child.enter() && child.next() && child.enter()],
    ["runs out of grandchildren", (child) => child.enter() && child.next() && child.next()],
    ["reads the text", (child) => child.readText()],
    ["has a loop of its own", (child) => [...child.children()]],
  ])("children goes on after a body that %s", (_, body) => {
    const cursor = on("<shelf");
    const offsets = [];
    for (const child of cursor.children("jar")) {
      offsets.push(child.position.offset);
      body(child);
    }
    expect(offsets).toEqual([SHELF.indexOf("<jar"), SHELF.lastIndexOf("<jar")]);
    expect(label(cursor)).toBe("/shelf");
  });

  test("children ends on the element's end after break, or after a body that exits", () => {
    const broken = on("<jar");
    for (const _ of broken.children()) break;
    const exited = on("<jar");
    for (const child of exited.children()) child.exit();
    for (const cursor of [broken, exited]) {
      expect(label(cursor)).toBe("/jar");
      expect([cursor.next(), label(cursor)]).toEqual([true, "!gap"]);
    }
  });

  test("children of an empty element, of a text and of the document", () => {
    const [tin, text] = [on("<tin"), on('"dust"')];
    expect([[...tin.children()], label(tin)]).toEqual([[], "/tin"]);
    expect([[...text.children()], label(text)]).toEqual([[], '"dust"']);
    expect(Array.from(new Cursor(input, { simd }).children(), label)).toEqual(["<shelf"]);
  });

  test("readText joins all text below and ends on the element's end", () => {
    const [shelf, tin] = [on("<shelf"), on("<tin")];
    expect([shelf.readText(), label(shelf)]).toEqual(["jamdusthoney", "/shelf"]);
    expect([tin.readText(), label(tin)]).toEqual(["", "/tin"]);
    expect([tin.next(), label(tin)]).toEqual([true, '"dust"']);
  });
});

test.each([true, false])("readText takes in CDATA with conflateCDATA %s", (conflateCDATA) => {
  const xml = "<a>1&lt;<![CDATA[2]]><?p no?><b>3</b></a>";
  expect(cursorOn("<a", xml, { conflateCDATA }).readText()).toBe("1<23");
});

test("the prolog and epilog are children of the document", () => {
  const cursor = new Cursor("<?xml version='1.0'?>\n<!--a--><!DOCTYPE r> <r><x/></r>\n<?z?>\n");
  expect(Array.from(cursor.children(), label)).toEqual(["!a", "doctype", "<r", "?z"]);
  expect(cursor.documentEnd).toBe(true);
});

test("a loop over children lets the body's error through", () => {
  const cursor = cursorOn("<a", "<a><b/><b/></a>");
  expect(() => {
    for (const _ of cursor.children()) throw new RangeError("mine");
  }).toThrow("mine");
});

test("a fault inside a loop over children is the one that is thrown", () => {
  const cursor = cursorOn("<a", "<a><b>&oops;</b><c></a>");
  const error = thrownBy(() => {
    for (const child of cursor.children()) child.readText();
  });
  expect(error.code).toBe("undefined-entity");
});

test("the recursive walk sees what the flat loop sees", () => {
  function* walk(cursor: Cursor): Generator<string> {
    do {
      yield label(cursor);
      if (cursor.kind !== "elementStart") continue;
      if (cursor.enter()) {
        yield* walk(cursor);
        cursor.exit();
      }
      yield label(cursor);
    } while (cursor.next());
  }
  for (let seed = 0; seed < 100; seed++) {
    const random = new Random(seed);
    const xml = generateDocument(random);
    const cursor = new Cursor(randomChunks(xml, random));
    cursor.enter();
    expect([...walk(cursor)], `seed ${seed}`).toEqual(collect(new Cursor(xml), label));
  }
});

test("skipping a subtree lands where reading through it does", () => {
  const place = (node: Pick<Cursor, "kind" | "name" | "depth" | "position" | "namespaceURI">) =>
    JSON.stringify([node.kind, node.name, node.namespaceURI, node.depth, node.position]);
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const xml = generateDocument(random, { size: random.size(100_000) });
    const skipping = new Cursor(randomChunks(xml, random));
    const reading = new Cursor(xml, { simd: false });
    while (skipping.read() && reading.read()) {
      const { depth, kind } = reading;
      if (kind === "elementStart" && depth > 1 && random.chance(0.3)) {
        if (!skipping.next()) skipping.exit();
        while (reading.kind !== "elementEnd" || reading.depth > depth) reading.read();
        reading.read();
      }
      if (place(skipping) !== place(reading)) expect(place(skipping)).toBe(place(reading));
    }
    expect([skipping.documentEnd, reading.read()], `seed ${seed}`).toEqual([true, false]);
  }
});
