import { type Suite, timesBetter } from "../harness/index.js";
import { digestOfInput, writingJob } from "../writing/job.js";

export default {
  title: "Serialize a parsed document",
  contenders: [
    {
      name: "scan",
      async prepare(bytes) {
        const { parseDocument } = await import("@scan/xml-dom");
        const { serialize } = await import("@scan/xml-writer");
        const document = parseDocument(bytes);
        return writingJob(() => serialize(document));
      },
    },
    {
      name: "xmldom",
      async prepare(bytes) {
        const { DOMParser, XMLSerializer } = await import("@xmldom/xmldom");
        const text = new TextDecoder().decode(bytes);
        const document = new DOMParser().parseFromString(text, "text/xml");
        return writingJob(() => new XMLSerializer().serializeToString(document));
      },
    },
    {
      name: "slimdom",
      async prepare(bytes) {
        const { parseXmlDocument, serializeToWellFormedString } = await import("slimdom");
        const document = parseXmlDocument(new TextDecoder().decode(bytes));
        return writingJob(() => serializeToWellFormedString(document));
      },
    },
  ],
  expected: digestOfInput,
  targets: [timesBetter("scan", "xmldom", 5)],
} satisfies Suite;
