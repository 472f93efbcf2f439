// The spellings of XML Schema 1.1 Part 2, §3.3. Each parser gives `undefined` for any other text.

const DOUBLE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const INTEGER = /^[+-]?\d+$/;
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;
const BYTES_PER_CALL = 8192;
/** A double holds every whole number of this many digits. */
const EXACT_DIGITS = 15;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;

function isBlank(unit: number): boolean {
  return unit <= 0x20 && (unit === 0x20 || unit === 0x0a || unit === 0x09 || unit === 0x0d);
}

/** Drops XML blanks at both ends. `trim` would take no-break spaces and others as well. */
export function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return end - start === text.length ? text : text.slice(start, end);
}

/** The items of an `xs:list`. */
export function splitAtBlanks(text: string): string[] {
  return text.match(/[^ \t\r\n]+/g) ?? [];
}

/** Whether `digits` is the exact value of a double, or the way that `printDouble` spells it. */
function isUnrounded(digits: string, value: number): boolean {
  const exact = BigInt(digits);
  return exact === BigInt(value) || String(exact) === String(value);
}

/**
 * Stands in for the general parsers where `text` is an optional minus and a few digits, with a
 * point among them if that is allowed; gives NaN for anything else. The digits and the power of ten
 * are both exact, so one division rounds just as `Number` does.
 */
function parseShortDecimal(text: string, allowsPoint: boolean): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  const end = text.length;
  if (end === start || end - start > EXACT_DIGITS) return Number.NaN;
  let digits = 0;
  let scale = 0;
  for (let at = start; at < end; at++) {
    const unit = text.charCodeAt(at);
    if (unit >= ZERO && unit <= NINE) {
      digits = digits * 10 + (unit - ZERO);
      scale *= 10;
    } else if (unit === POINT && allowsPoint && scale === 0 && at > start) scale = 1;
    else return Number.NaN;
  }
  const value = scale === 0 ? digits : digits / scale;
  return start === 0 ? value : -value;
}

/** Reads an `xs:double`, unless it overflows or is a whole number that would be rounded. */
export function parseDouble(source: string): number | undefined {
  const short = parseShortDecimal(source, true);
  if (!Number.isNaN(short)) return short;
  const text = trimBlanks(source);
  if (!DOUBLE.test(text)) {
    if (text === "INF" || text === "+INF") return Infinity;
    if (text === "-INF") return -Infinity;
    return text === "NaN" ? Number.NaN : undefined;
  }
  const value = Number(text);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  if (!Number.isFinite(value)) return undefined;
  return !INTEGER.test(text) || isUnrounded(text, value) ? value : undefined;
}

/** The shortest `xs:double` that reads back as `value`. */
export function printDouble(value: number): string {
  if (value === Infinity) return "INF";
  if (value === -Infinity) return "-INF";
  return Object.is(value, -0) ? "-0" : String(value);
}

/** Reads an `xs:integer` that a number holds exactly. */
export function parseInteger(source: string): number | undefined {
  // Adding 0 turns -0, which is no integer of its own, into 0.
  const short = parseShortDecimal(source, false) + 0;
  if (!Number.isNaN(short)) return short;
  const text = trimBlanks(source);
  const value = INTEGER.test(text) ? Number(text) + 0 : undefined;
  return Number.isSafeInteger(value) ? value : undefined;
}

/** Reads an `xs:integer` of any size. */
export function parseBigInt(source: string): bigint | undefined {
  const text = trimBlanks(source);
  return INTEGER.test(text) ? BigInt(text) : undefined;
}

/** Reads an `xs:boolean`. */
export function parseBoolean(source: string): boolean | undefined {
  const text = trimBlanks(source);
  if (text === "true" || text === "1") return true;
  return text === "false" || text === "0" ? false : undefined;
}

/** Reads an `xs:base64Binary`, which may hold blanks anywhere. */
export function parseBase64(source: string): Uint8Array | undefined {
  const text = source.replace(/[ \t\r\n]+/g, "");
  if (text.length % 4 !== 0 || !BASE64.test(text)) return undefined;
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** Padded base64 on one line. */
export function printBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL) {
    binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + BYTES_PER_CALL));
  }
  return btoa(binary);
}
