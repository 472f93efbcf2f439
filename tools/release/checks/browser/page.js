// Runs in the browser, under the page's own content security policy.
import { xmlToObjectAsync } from "@scan/publish";
import { Cursor, select, selectAsync } from "@scan/xml-cursor";
import { parseDocumentAsync, xpathString } from "@scan/xml-dom";
import { compileSchema } from "@scan/xml-schema";
import { formatAsync, minimalizer, serialize } from "@scan/xml-writer";

// The last item's id is too large for it.
const SCHEMA = `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:feed" elementFormDefault="qualified">
  <element name="feed"><complexType><sequence>
    <element name="item" maxOccurs="unbounded"><complexType>
      <sequence><element name="title" type="string"/></sequence>
      <attribute name="id"><simpleType>
        <restriction base="int"><pattern value="\\d+"/><maxExclusive value="4999"/></restriction>
      </simpleType></attribute>
    </complexType></element>
  </sequence></complexType></element>
</schema>`;

const feed = async () => (await fetch("/feed.xml")).body;

/** Shows that the policy is in force, and so that nothing here has compiled code from text. */
function isEvalRefused() {
  try {
    return new Function("return false")();
  } catch (error) {
    return error instanceof EvalError;
  }
}

/** One title, found in every way. */
async function query(tree, xml) {
  const options = { prefixes: { "": "urn:feed" }, variables: { id: 7 } };
  return [
    xpathString(tree, "//item[@id = $id]/title", options),
    tree.evaluate("string(/*/*[8])", tree, null, XPathResult.STRING_TYPE).stringValue,
    tree.querySelector("item[id='7'] > title").textContent,
    Array.from(select(xml, "item[@id='7']/title"), (title) => title.readText()).join(),
    (await xmlToObjectAsync(await feed())).feed.item[7].title,
  ];
}

async function formatThroughStreams() {
  const { readable, writable } = new TransformStream();
  const text = new Response(readable).text();
  await formatAsync(await feed(), writable, { printer: minimalizer });
  // Minifying drops the line ends between the items.
  return (await text).replaceAll("</item><item", "</item>\n<item");
}

async function work() {
  // The server holds back the rest of this response until it hears that a record has been read.
  const ids = [];
  for await (const item of selectAsync((await fetch("/held.xml")).body, "item")) {
    if (ids.push(item.attribute("id")) === 1) await fetch("/release");
  }

  const tree = await parseDocumentAsync(await feed());
  const titles = [...tree.getElementsByTagName("title")].map((title) => title.textContent);
  tree.documentElement.setAttribute("seen", "<yes>");
  const written = serialize(tree.documentElement);
  const native = new DOMParser().parseFromString(written, "text/xml");
  const nativeTitles = [...native.getElementsByTagName("title")].map((title) => title.textContent);

  const cursor = new Cursor(await (await fetch("/feed.xml")).arrayBuffer());
  while (cursor.read());
  const errors = await compileSchema(SCHEMA).validateAsync(await feed());
  return {
    ids,
    titles,
    written,
    nativeTitles,
    simdShare: cursor.simdShare,
    evalIsRefused: isEvalRefused(),
    queried: await query(tree, written),
    formatted: await formatThroughStreams(),
    faults: errors.map(({ position }) => position.line - 1),
  };
}

globalThis.outcome = work();
