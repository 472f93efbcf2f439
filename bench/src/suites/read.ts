import { neverBehind, type Suite, timesBetter } from "../harness/index.js";
import { portableReaders, reader } from "../reading/contenders.js";
import { decode, libxmlReader, saxenReader, tagSoupReader } from "../reading/peers.js";
import { byteChunks, scanReader } from "../reading/scan.js";
import { expectedContent, readingJob } from "../reading/sinks.js";

export default {
  title: "Read every name, attribute value and text",
  contenders: [
    ...portableReaders,
    {
      name: "scan-string",
      prepare: async (bytes) => readingJob([decode(bytes)], (await scanReader()).read),
    },
    {
      name: "scan-chunks",
      prepare: async (bytes) => readingJob([byteChunks(bytes, 65_536)], (await scanReader()).read),
    },
    reader("saxen", saxenReader),
    reader("tag-soup", tagSoupReader),
    reader("libxml2-wasm", libxmlReader),
  ],
  expected: expectedContent,
  targets: [
    timesBetter("scan", "saxes", 9),
    neverBehind("scan", ["saxes", "saxen", "tag-soup", "libxml2-wasm"]),
    timesBetter("scan-string", "scan", 0.8),
    timesBetter("scan-chunks", "scan", 0.8),
    timesBetter("scan-no-simd", "saxes", 2),
  ],
} satisfies Suite;
