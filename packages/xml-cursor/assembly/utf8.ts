// Decodes UTF-8 that is mostly ASCII. The host's own decoder allocates a buffer for each piece.
import { BYTES, SCRATCH } from "../src/kernel/memory";
import { writePoint } from "./unescape";

/** With more than one longer sequence in this many bytes, the host's decoder is faster. */
const SPARSE_BYTES = 48;

/** Decodes `size` bytes from BYTES into SCRATCH. Returns the units, or -1 to leave it to the host. */
export function decodeUtf8(size: i32): i32 {
  v128.store(size, i8x16.splat(0), BYTES);
  let at = 0;
  let written = 0;
  let sequences = -64;
  while (at < size) {
    const bytes = v128.load(at, BYTES);
    v128.store(2 * written, i16x8.extend_low_i8x16_u(bytes), SCRATCH);
    v128.store(2 * written, i16x8.extend_high_i8x16_u(bytes), SCRATCH + 16);
    const found = i8x16.bitmask(bytes);
    if (found === 0) {
      at += 16;
      written += 16;
      continue;
    }
    at += ctz(found);
    const lead = <i32>load<u8>(at++, BYTES);
    const length = clz(~lead << 24);
    let point = lead & (0x7f >> length);
    for (let taken = 1; taken < length; taken++) {
      const bits = <i32>load<u8>(at++, BYTES) ^ 0x80;
      if (bits > 0x3f) return -1;
      point = (point << 6) | bits;
    }
    const shortest = point < 0x80 ? 0 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    if (length !== shortest || point > 0x10ffff || point >> 11 === 0x1b) return -1;
    if (++sequences * SPARSE_BYTES > at) return -1;
    written = inline.always(writePoint(written + ctz(found), point));
  }
  return written - (at - size);
}
