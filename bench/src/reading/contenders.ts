import type { TimedContender } from "../harness/index.js";
import { saxesReader } from "./peers.js";
import { scanReader } from "./scan.js";
import { type Reader, readingJob } from "./sinks.js";

export function reader(name: string, load: () => Promise<Reader>): TimedContender {
  return { name, prepare: async (bytes) => readingJob([bytes], await load()) };
}

/** The contenders that read in every runtime. */
export const portableReaders: readonly TimedContender[] = [
  {
    name: "scan",
    async prepare(bytes) {
      const { read, simdShare } = await scanReader();
      const note = (): string => `${(100 * simdShare()).toFixed(1)}% by the kernel`;
      return { ...readingJob([bytes], read), note };
    },
  },
  reader("scan-no-simd", async () => (await scanReader({ simd: false })).read),
  reader("saxes", saxesReader),
];
