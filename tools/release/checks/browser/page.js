// Runs in the browser, under the page's own content security policy.
import { Cursor, selectAsync } from "@scan/xml-cursor";
import { parseDocumentAsync } from "@scan/xml-dom";
import { serialize } from "@scan/xml-writer";

async function work() {
  // The server holds back the rest of this response until it hears that a record has been read.
  const ids = [];
  for await (const item of selectAsync((await fetch("/held.xml")).body, "item")) {
    if (ids.push(item.attribute("id")) === 1) await fetch("/release");
  }

  const tree = await parseDocumentAsync((await fetch("/feed.xml")).body);
  const titles = [...tree.getElementsByTagName("title")].map((title) => title.textContent);
  tree.documentElement.setAttribute("seen", "<yes>");
  const written = serialize(tree.documentElement);
  const native = new DOMParser().parseFromString(written, "text/xml");
  const nativeTitles = [...native.getElementsByTagName("title")].map((title) => title.textContent);

  const cursor = new Cursor(await (await fetch("/feed.xml")).arrayBuffer());
  while (cursor.read());
  return { ids, titles, written, nativeTitles, simdShare: cursor.simdShare };
}

globalThis.outcome = work();
