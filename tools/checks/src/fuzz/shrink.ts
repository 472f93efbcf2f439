import type { Sample } from "./samples.js";

/** A smaller sample that `stillFails`: options and ever shorter runs of bytes are taken out. */
export function shrink(sample: Sample, stillFails: (sample: Sample) => boolean): Sample {
  const deadline = Date.now() + 3000;
  let best = sample;
  const adopt = (change: Partial<Sample>): boolean => {
    const candidate = { ...best, ...change };
    const isBetter = Date.now() < deadline && stillFails(candidate);
    if (isBetter) best = candidate;
    return isBetter;
  };

  adopt({ external: undefined });
  for (const dropped of Object.keys(sample.options)) {
    const kept = Object.entries(best.options).filter(([name]) => name !== dropped);
    adopt({ options: Object.fromEntries(kept) });
  }
  for (let previous: Sample | undefined; previous !== best; ) {
    previous = best;
    for (let run = best.bytes.length >> 1; run > 0; run = run > 16 ? run >> 1 : run - 1) {
      for (let at = 0; at < best.bytes.length && Date.now() < deadline; ) {
        const bytes = Buffer.concat([best.bytes.subarray(0, at), best.bytes.subarray(at + run)]);
        if (!adopt({ bytes, isIntact: false })) at += run > 16 ? run : 1;
      }
    }
  }
  return best;
}
