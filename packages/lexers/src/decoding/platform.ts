import { BAD_UNIT, copyTail, type Decoder, joinBytes, NO_BYTES } from "./decoder.js";

/** Node's table for Shift_JIS exchanges these three among themselves. */
const CONTROLS = "\x1a\x1c\x7f";
/** Node gives these for the extensions of EUC-KR and Big5 that it lacks. Neither has such chars. */
const STAND_INS = /[\x80-\x9f\ue000-\uf8ff\ufffd]/g;
/** More than the bytes of any unfinished sequence. */
const SAFE_RUN_LENGTH = 8;

/** Whether a sequence may go on after `byte`: ESC and its intermediates, digits and high bytes. */
function mayContinue(byte: number): boolean {
  return byte >= 0x80 || (byte >= 0x1b && byte <= 0x39);
}

/**
 * How much of `bytes` to decode now. Node sizes its output by the run alone, and throws when a
 * very short run shows a long sequence from earlier runs to be bad. So a run stops where no
 * sequence is open, or else leaves enough for the next run to be long.
 */
function safeEnd(bytes: Uint8Array): number {
  let end = bytes.length;
  while (end > 0 && mayContinue(bytes[end - 1])) {
    if (bytes.length - --end === 2 * SAFE_RUN_LENGTH) return bytes.length - SAFE_RUN_LENGTH;
  }
  return end;
}

/** What the platform's `TextDecoder` calls `label`, if it knows it. */
export function platformName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Decodes a multi-byte legacy encoding with the platform's `TextDecoder`. */
export class PlatformDecoder implements Decoder {
  readonly #lenient: InstanceType<typeof TextDecoder>;
  /** Only GB18030 can spell U+FFFD itself. There it means a bad byte once this decoder fails. */
  #strict: InstanceType<typeof TextDecoder> | undefined;
  readonly #hasLongSequences: boolean;
  readonly #bad: RegExp;
  /** What the platform makes of `CONTROLS`, if it changes them. */
  readonly #controls: string | undefined;
  #carried = NO_BYTES;

  constructor(name: string) {
    // The Encoding Standard reads GBK as its superset, but Node does not.
    const encoding = name === "gbk" ? "gb18030" : name;
    this.#lenient = new TextDecoder(encoding);
    this.#strict = encoding === "gb18030" ? new TextDecoder(encoding, { fatal: true }) : undefined;
    this.#hasLongSequences = ["gb18030", "euc-jp", "iso-2022-jp"].includes(encoding);
    this.#bad = encoding === "euc-kr" || encoding === "big5" ? STAND_INS : /\ufffd/g;
    const controls = this.#lenient.decode(new TextEncoder().encode(CONTROLS));
    this.#controls = controls === CONTROLS ? undefined : controls;
  }

  decode(run: Uint8Array, last: boolean): string {
    const bytes = joinBytes(this.#carried, run);
    const end = last || !this.#hasLongSequences ? bytes.length : safeEnd(bytes);
    this.#carried = copyTail(bytes, end);
    if (end === 0 && !last) return "";
    const text = this.#decodeMarking(bytes.subarray(0, end), { stream: !last });
    const controls = this.#controls;
    if (controls === undefined) return text;
    return text.replace(new RegExp(`[${controls}]`, "g"), (got) => CONTROLS[controls.indexOf(got)]);
  }

  #decodeMarking(bytes: Uint8Array, options: { stream: boolean }): string {
    try {
      this.#strict?.decode(bytes, options);
    } catch {
      this.#strict = undefined;
    }
    const text = this.#lenient.decode(bytes, options);
    return this.#strict ? text : text.replace(this.#bad, BAD_UNIT);
  }
}
