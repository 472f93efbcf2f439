import { ForwardLexer, RangeLexer, SliceLexer } from "@scan/lexers";
import { damage, describeNode, generateDocument, Random, utf8 } from "@scan/testkit";
import { expect, test } from "vitest";
import { Cursor, type XmlInput } from "../src/index.js";
import { WatchedSource } from "./support/fixtures.js";
import { collect, cursorOn, label, rest, thrownBy } from "./support/reading.js";

const XML = "<a xmlns='u'><b>1</b><c k='v'>2</c></a>";
const SAVEABLE: Record<string, (xml: string) => XmlInput> = {
  "a string": (xml) => xml,
  bytes: utf8,
  "a SliceLexer": (xml) => new SliceLexer(xml),
  "a ForwardLexer": (xml) => new ForwardLexer(xml),
};

test.each(Object.entries(SAVEABLE))("a copy on %s is independent", (_, input) => {
  const cursor = cursorOn("<c", input(XML));
  const [first, second] = [cursor.save(), cursor.save()];
  expect(rest(first)).toBe('"2" /c /a');
  first.close();
  expect([label(cursor), cursor.attribute("k")]).toEqual(["<c", "v"]);
  cursor.close();
  expect([second.namespaceURI, second.attribute("k"), second.readText()]).toEqual(["u", "v", "2"]);
});

test.each([
  ["a generator", () => new WatchedSource([XML])],
  ["a RangeLexer", () => new RangeLexer(XML[Symbol.iterator]())],
])("%s cannot be saved, and the cursor reads on", (_, input) => {
  const cursor = cursorOn("<c", input());
  expect(thrownBy(() => cursor.save()).code).toBe("not-saveable");
  expect(rest(cursor)).toBe('"2" /c /a');
});

test("a copy waits for exit where the original does", () => {
  const cursor = cursorOn('"1"', XML);
  cursor.next();
  const copy = cursor.save();
  expect(copy.next()).toBe(false);
  copy.exit();
  expect([copy.next(), label(copy)]).toEqual([true, "<c"]);
});

test("a copy and its original both meet a later fault, with the same handler", () => {
  const cursor = cursorOn("<a", "<a><b/>&x;</a>");
  expect(thrownBy(() => rest(cursor.save())).code).toBe("undefined-entity");
  let count = 0;
  cursor.setErrorHandler(() => count++);
  expect([rest(cursor.save()), rest(cursor), count]).toEqual([
    '<b /b "&x;" /a',
    '<b /b "&x;" /a',
    2,
  ]);
});

test("a copy made before the doctype reads it for itself", () => {
  const cursor = new Cursor("<!DOCTYPE a [<!ENTITY e 'v'>]><a>&e;</a>");
  const copy = cursor.save();
  expect(rest(cursor)).toBe('doctype <a "v" /a');
  expect([copy.atBeginning, copy.docType, rest(copy)]).toEqual([
    true,
    undefined,
    'doctype <a "v" /a',
  ]);
});

test("from any node, a copy reads what the original does", () => {
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const sound = generateDocument(random, { size: seed % 30 === 0 ? 100_000 : 600 });
    const input = random.pick(Object.values(SAVEABLE))(seed % 2 ? damage(sound, random) : sound);
    const options = { processBadDocument: true, skipBlankText: random.chance(0.3) };
    const cursor = new Cursor(input, options);
    const nodes: string[] = [];
    const copies = new Map<number, Cursor>();
    do {
      if (random.chance(100 / sound.length)) copies.set(nodes.length, cursor.save());
      nodes.push(describeNode(cursor));
    } while (cursor.read());
    for (const [index, copy] of [...copies].slice(-4)) {
      const read = [describeNode(copy), ...collect(copy, describeNode)];
      expect(read, `seed ${seed}`).toEqual(nodes.slice(index));
    }
  }
});
