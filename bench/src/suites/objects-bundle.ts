import { bundleSize, SELF_CONTAINED } from "../bundling/size.js";
import { type Suite, under } from "../harness/index.js";

const CURSOR = 'export { Cursor } from "@scan/xml-cursor";';
const XML_TO_OBJECT = 'export { xmlToObject } from "@scan/publish";';

export default {
  title: "What importing xmlToObject adds to the cursor, minified and gzipped",
  unit: "KB",
  inputs: ({ write }) => [write("xmlToObject", XML_TO_OBJECT)],
  contenders: [
    {
      name: "scan",
      async measure() {
        const cursor = await bundleSize(CURSOR);
        const both = await bundleSize(CURSOR + XML_TO_OBJECT);
        return { value: both.value - cursor.value, content: both.content };
      },
    },
  ],
  expected: () => SELF_CONTAINED,
  targets: [under("scan", 4)],
} satisfies Suite;
