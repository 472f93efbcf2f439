import { type Suite, type TimedContender, timesBetter } from "../harness/index.js";
import { decode } from "../reading/peers.js";
import { digestOf } from "../writing/job.js";

/** As much of the standard DOM as the change needs. */
interface Editable {
  readonly firstChild: Editable | null;
  readonly nextSibling: Editable | null;
  readonly nodeType: number;
  setAttribute?(name: string, value: string): void;
}

const ELEMENT = 1;

/** Goes down by the middle child element as far as it can, and sets an attribute there. */
function change(parent: Editable): void {
  const children: Editable[] = [];
  for (let node = parent.firstChild; node !== null; node = node.nextSibling) {
    if (node.nodeType === ELEMENT) children.push(node);
  }
  if (children.length > 0) change(children[children.length >> 1]);
  else parent.setAttribute?.("edited", "yes");
}

function contender(
  name: string,
  load: () => Promise<(bytes: Uint8Array) => Uint8Array>,
): TimedContender {
  return {
    name,
    async prepare(bytes) {
      const edit = await load();
      return { run: () => edit(bytes), content: () => digestOf(edit(bytes)) };
    },
  };
}

function scan(name: string, lossless: boolean): TimedContender {
  return contender(name, async () => {
    const { parseDocument } = await import("@scan/xml-dom");
    const { serializeBytes } = await import("@scan/xml-writer");
    return (bytes) => {
      const document = parseDocument(bytes, { lossless });
      change(document);
      return serializeBytes(document);
    };
  });
}

export default {
  title: "Parse a file's bytes, set one attribute, and write bytes",
  contenders: [
    scan("scan-lossless", true),
    scan("scan", false),
    contender("xmldom", async () => {
      const { DOMParser, XMLSerializer } = await import("@xmldom/xmldom");
      const parser = new DOMParser({ locator: false });
      return (bytes) => {
        const document = parser.parseFromString(decode(bytes), "text/xml");
        change(document);
        return Buffer.from(new XMLSerializer().serializeToString(document));
      };
    }),
  ],
  targets: [timesBetter("scan-lossless", "xmldom", 10)],
} satisfies Suite;
