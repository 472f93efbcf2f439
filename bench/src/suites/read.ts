import { neverBehind, type Suite, type TimedContender, timesBetter } from "../harness/index.js";
import { decode, libxmlReader, saxenReader, saxesReader, tagSoupReader } from "../reading/peers.js";
import { byteChunks, scanReader } from "../reading/scan.js";
import { expectedContent, type Reader, readingJob } from "../reading/sinks.js";

function peer(name: string, load: () => Promise<Reader>): TimedContender {
  return { name, prepare: async (bytes) => readingJob([bytes], await load()) };
}

export default {
  title: "Read every name, attribute value and text",
  contenders: [
    {
      name: "scan",
      async prepare(bytes) {
        const { read, simdShare } = await scanReader();
        const note = (): string => `${(100 * simdShare()).toFixed(1)}% by the kernel`;
        return { ...readingJob([bytes], read), note };
      },
    },
    {
      name: "scan-string",
      prepare: async (bytes) => readingJob([decode(bytes)], (await scanReader()).read),
    },
    {
      name: "scan-chunks",
      prepare: async (bytes) => readingJob([byteChunks(bytes, 65_536)], (await scanReader()).read),
    },
    {
      name: "scan-no-simd",
      prepare: async (bytes) => readingJob([bytes], (await scanReader({ simd: false })).read),
    },
    peer("saxes", saxesReader),
    peer("saxen", saxenReader),
    peer("tag-soup", tagSoupReader),
    peer("libxml2-wasm", libxmlReader),
  ],
  expected: expectedContent,
  targets: [
    timesBetter("scan", "saxes", 8),
    neverBehind("scan", ["saxes", "saxen", "tag-soup", "libxml2-wasm"]),
    timesBetter("scan-string", "scan", 0.8),
    timesBetter("scan-chunks", "scan", 0.8),
    timesBetter("scan-no-simd", "saxes", 2),
  ],
} satisfies Suite;
