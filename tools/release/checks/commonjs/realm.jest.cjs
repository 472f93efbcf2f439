// Runs in Jest, where Node's buffers are no instances of the test's own `Uint8Array`, and where
// the jsdom environment has no `TextEncoder` or `TextDecoder`.
const { createReadStream, readFileSync } = require("node:fs");
const { PassThrough } = require("node:stream");
const { xmlToObject } = require("@scan/publish");
const { checkXml, XmlError } = require("@scan/xml-cursor");
const { parseDocument, parseDocumentAsync } = require("@scan/xml-dom");
const { format, formatAsync, serialize } = require("@scan/xml-writer");

const XML = `<list>${'<item n="1">Crème &amp; 😀</item>'.repeat(2000)}</list>`;
const ownBuffer = (bytes) => bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + bytes.length);

test.each([
  ["a string", XML],
  ["a Buffer", Buffer.from(XML)],
  ["an ArrayBuffer of Node's", ownBuffer(Buffer.from(XML))],
  ["a Uint8Array of the test's", Uint8Array.from(Buffer.from(XML))],
])("reads %s", (_, input) => {
  expect(serialize(parseDocument(input))).toBe(XML);
  expect(serialize(parseDocument(input, { simd: false }))).toBe(XML);
  expect(xmlToObject(input).list.item).toHaveLength(2000);
});

test("reads and writes streams", async () => {
  const tree = await parseDocumentAsync(createReadStream("feed.xml"));
  expect(tree.getElementsByTagName("item")).toHaveLength(2);
  const output = new PassThrough();
  await formatAsync(createReadStream("feed.xml"), output);
  expect(String(output.read())).toBe(format(readFileSync("feed.xml")));
});

test("throws errors that the test knows", () => {
  expect(() => checkXml("<a>")).toThrow(XmlError);
  expect(() => parseDocument("<a/>").createElement("<")).toThrow(DOMException);
});
