import { typeError } from "../argument-error.js";
import { ASCII_END } from "../chars/code-points.js";
import { ScanError } from "../scan-error.js";

type Units = Uint8Array | Uint16Array | Uint32Array;

/** A char and how many units it took, or `undefined` for units that make no char. */
type Decoded = readonly [char: string, length: number] | undefined;
type Decode = (units: Units, index: number) => Decoded;

function oneUnit(units: Units, index: number): Decoded {
  return units[index] <= 0x10ffff ? [String.fromCodePoint(units[index]), 1] : undefined;
}

function utf32(units: Units, index: number): Decoded {
  const isSurrogate = units[index] >= 0xd800 && units[index] <= 0xdfff;
  return isSurrogate ? undefined : oneUnit(units, index);
}

function utf16(units: Units, index: number): Decoded {
  const isPair = (units[index] & 0xfc00) === 0xd800 && (units[index + 1] & 0xfc00) === 0xdc00;
  return isPair ? [String.fromCharCode(units[index], units[index + 1]), 2] : utf32(units, index);
}

function utf8Decoder(): Decode {
  const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  return (units, index) => {
    if (units[index] < ASCII_END) return oneUnit(units, index);
    // A lead byte starts with as many one bits as its sequence has bytes.
    const length = Math.clz32(~(units[index] << 24));
    try {
      return [strict.decode(units.subarray(index, index + length)), length];
    } catch {
      return undefined;
    }
  };
}

/**
 * Yields the chars before the first 0 of a C string: one for each unit, or with `decode` as UTF-8,
 * UTF-16 or UTF-32, by the width of the units. Throws at units that make no char.
 */
export function* nullTerminated(units: Units | null, decode = false): Generator<string, void> {
  if (units === null) return;
  const bits = 8 * units?.BYTES_PER_ELEMENT;
  if (!(bits <= 32)) throw typeError("a Uint8Array, a Uint16Array, a Uint32Array or null", units);
  const read = !decode ? oneUnit : bits === 8 ? utf8Decoder() : bits === 16 ? utf16 : utf32;
  const position = { line: 1, column: 1, offset: 0, file: undefined };
  for (let index = 0; index < units.length && units[index] !== 0; ) {
    const decoded = read(units, index);
    if (decoded === undefined) {
      const unit = `0x${units[index].toString(16).toUpperCase()}`;
      const reason = `Unit ${unit} at index ${index} is not valid UTF-${bits}`;
      throw new ScanError("invalid-units", reason, position);
    }
    const [char, length] = decoded;
    index += length;
    position.offset += char.length;
    position.column = char === "\n" ? 1 : position.column + 1;
    if (char === "\n") position.line++;
    yield char;
  }
}
