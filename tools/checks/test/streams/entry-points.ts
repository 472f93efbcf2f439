import { Writable } from "node:stream";
import {
  objectsAsync,
  recordsAsync,
  setGet,
  t,
  writeObjectAsync,
  xmlToObjectAsync,
} from "@scan/publish";
import { readAsync, SaxParser, selectAsync, selectAttributesAsync } from "@scan/xml-cursor";
import { parseDocumentAsync } from "@scan/xml-dom";
import { compileSchema, validateDtdAsync } from "@scan/xml-schema";
import { formatAsync, minimalizer, streamWriter } from "@scan/xml-writer";
import { ITEM } from "./support.js";

class Item {
  @setGet(t.integer, { as: "attribute" }) n = 0;
}

/** Like the schema below, it lacks the items' attribute, so that validators report each item once. */
export const DOCTYPE = "<!DOCTYPE list [<!ELEMENT list (item*)><!ELEMENT item (#PCDATA)>]>";

const SCHEMA = compileSchema(`<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="list"><xs:complexType><xs:sequence>
    <xs:element name="item" type="xs:string" maxOccurs="unbounded"/>
  </xs:sequence></xs:complexType></xs:element>
</xs:schema>`);

/** The readers that are looped over. Each yields once for each item. */
export const LOOPS = {
  async *readAsync(source, options) {
    for await (const cursor of readAsync(source, options)) {
      do if (cursor.kind === "elementEnd" && cursor.name === "item") yield;
      while (cursor.read());
    }
  },
  selectAsync: (source, options) => selectAsync(source, "item", options),
  selectAttributesAsync: (source, options) => selectAttributesAsync(source, "item/@n", options),
  objectsAsync: (source, options) => objectsAsync(source, "item", options),
  recordsAsync: (source, options) => recordsAsync(Item, source, "item", options),
};

function counting(loop) {
  return async (source, options) => {
    let count = 0;
    for await (const _ of loop(source, options)) count++;
    return count;
  };
}

/** Every reader. Each resolves to the number of items. */
export const READERS = {
  ...Object.fromEntries(Object.entries(LOOPS).map(([name, loop]) => [name, counting(loop)])),
  async readFrom(source, options) {
    let count = 0;
    await new SaxParser({ onText: () => count++ }).readFrom(source, options?.signal);
    return count;
  },
  parseDocumentAsync: async (source, options) =>
    (await parseDocumentAsync(source, options)).getElementsByTagName("item").length,
  xmlToObjectAsync: async (source, options) =>
    (await xmlToObjectAsync(source, options)).list.item.length,
  validateAsync: async (source, options) =>
    (await SCHEMA.validateAsync(source, { ...options, maxErrors: 1000 })).length,
  validateDtdAsync: async (source, options) =>
    (await validateDtdAsync(source, { ...options, maxErrors: 1000 })).length,
  async formatAsync(source, options) {
    const chunks = [];
    const output = new Writable({ write: (chunk, _, done) => done(void chunks.push(chunk)) });
    await formatAsync(source, output, options);
    return String(Buffer.concat(chunks)).split(ITEM).length - 1;
  },
};

/** Runs `write` as a caller with a signal would. */
async function withWriter(output, signal, write) {
  const writer = streamWriter(output);
  signal?.addEventListener("abort", () => writer.abort(signal.reason));
  try {
    await write(writer);
    await writer.end();
  } catch (error) {
    writer.abort(error);
    throw error;
  }
}

/** Every writer. Each writes a list, with an item for each turn of the async generator `turns`. */
export const WRITERS = {
  streamWriter: (turns, output, signal) =>
    withWriter(output, signal, async (writer) => {
      writer.startElement("list");
      while (!(await writer.waitFor(turns.next())).done) {
        await writer
          .startElement("item")
          .writeAttribute("n", 1)
          .writeText("é🌲")
          .closeElement()
          .drain();
      }
      writer.closeElement();
    }),
  writeObjectAsync(turns, output, signal) {
    async function* items() {
      for await (const _ of turns) yield { "@n": 1, "#text": "é🌲" };
    }
    return withWriter(output, signal, (writer) =>
      writeObjectAsync(writer, { list: { item: items() } }),
    );
  },
  formatAsync(turns, output, signal) {
    async function* chunks() {
      yield "<list>";
      for await (const _ of turns) yield ITEM;
      yield "</list>";
    }
    return formatAsync(chunks(), output, { printer: minimalizer, lookahead: 0, signal });
  },
};
