import { type Suite, timesBetter } from "../harness/index.js";
import { digestOfObject, FAST_XML_PARSER_OPTIONS } from "../objects/content.js";

/** Both builders get the same object. It is fast-xml-parser's, whose builder knows no `#content`. */
async function writingJob(bytes: Uint8Array, write: (object: object) => string) {
  const { XMLParser } = await import("fast-xml-parser");
  const parser = new XMLParser({ ...FAST_XML_PARSER_OPTIONS, trimValues: true });
  const object = JSON.parse(JSON.stringify(parser.parse(new TextDecoder().decode(bytes))));
  return {
    // Measuring the text joins its pieces, which a builder could otherwise leave to its user.
    run: () => Buffer.byteLength(write(object)),
    content: () => digestOfObject(parser.parse(write(object))),
  };
}

export default {
  title: "Write plain objects as a document",
  contenders: [
    {
      name: "scan",
      prepare: async (bytes) => writingJob(bytes, (await import("@scan/publish")).objectToXml),
    },
    {
      name: "fast-xml-parser",
      async prepare(bytes) {
        const { XMLBuilder } = await import("fast-xml-parser");
        const builder = new XMLBuilder(FAST_XML_PARSER_OPTIONS);
        return writingJob(bytes, (object) => builder.build(object));
      },
    },
  ],
  targets: [timesBetter("scan", "fast-xml-parser", 4)],
} satisfies Suite;
