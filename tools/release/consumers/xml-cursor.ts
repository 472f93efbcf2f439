import {
  Cursor,
  checkXml,
  select,
  selectAsync,
  selectAttributes,
  XmlError,
} from "@scan/xml-cursor";

const xml = `<list>${'<item n="1">Crème &amp; 😀</item>'.repeat(1000)}</list>`;
const bytes = new TextEncoder().encode(xml);

const texts = Array.from(select(bytes, "item"), (item) => item.readText());
console.log(`${texts.length} ${texts[999]}`); // => 1000 Crème & 😀

const [{ value }] = selectAttributes(bytes, "item[1000]/@n");
console.log(`n is ${value}`); // => n is 1

{
  using cursor = new Cursor(bytes);
  while (cursor.read());
  console.log(cursor.simdShare > 0.9); // => true
}

try {
  checkXml("<a>\n</b>");
} catch (error) {
  if (error instanceof XmlError) console.log(`${error.code} ${error.position.line}`);
  // => mismatched-end-tag 2
}

async function countItems(stream: ReadableStream<Uint8Array>): Promise<number> {
  let count = 0;
  for await (const item of selectAsync(stream, "item")) count += Number(item.attribute("n"));
  return count;
}

countItems(new Blob([xml]).stream()).then((count) => console.log(count)); // => 1000
