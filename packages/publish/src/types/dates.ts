import { trimBlanks } from "./spellings.js";

/** The shape of `xs:dateTime` and `xs:date`. XML Schema 1.1 Part 2, §3.3.7 and §3.3.9. */
const DATE_TIME =
  /^-?(?:\d{4}|[1-9]\d{4,5})-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?$/;

const ZERO = 0x30;
const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const WIDEST_ZONE = 14 * 60;
const FURTHEST_TIME = 1e8 * DAY;
/** In a year that is no leap year; the last entry closes December. */
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_BEFORE_1970 = 719_162;

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;
}

/** Days since 1970, or NaN for a day that the Gregorian calendar lacks. Year 0 is 1 BCE. */
function dayNumber(year: number, month: number, day: number): number {
  if (month < 1 || month > 12) return Number.NaN;
  const leapDay = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  const start = DAYS_BEFORE_MONTH[month - 1] + (month > 2 ? leapDay : 0);
  const end = DAYS_BEFORE_MONTH[month] + (month > 1 ? leapDay : 0);
  if (day < 1 || day > end - start) return Number.NaN;
  const past = year - 1;
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
  return past * 365 + leapDays + start + day - 1 - DAYS_BEFORE_1970;
}

/** Milliseconds since midnight for the `hh:mm:ss.fff` between two offsets, or NaN. */
function timeOfDay(text: string, start: number, end: number): number {
  const hours = twoDigits(text, start);
  const minutes = twoDigits(text, start + 3);
  const seconds = twoDigits(text, start + 6);
  const point = start + "hh:mm:ss".length;
  const fraction = point < end ? text.slice(point + 1, end) : "";
  const isEndOfDay = hours === 24 && minutes + seconds + Number(fraction) === 0;
  if ((hours > 23 && !isEndOfDay) || minutes > 59 || seconds > 59) return Number.NaN;
  const milliseconds = fraction === "" ? 0 : Number(fraction.slice(0, 3).padEnd(3, "0"));
  return (hours * 60 + minutes) * MINUTE + seconds * 1000 + milliseconds;
}

/** Where the zone starts, which is the end of the text if it has none. */
function zoneStart(text: string): number {
  const end = text.length;
  if (text[end - 1] === "Z") return end - 1;
  const sign = text[end - "+hh:mm".length];
  return (sign === "+" || sign === "-") && text[end - 3] === ":" ? end - "+hh:mm".length : end;
}

/** Milliseconds ahead of UTC for the zone at `start`, or NaN. */
function zoneOffset(text: string, start: number): number {
  if (text.length - start <= "Z".length) return 0;
  const minutes = twoDigits(text, start + 4);
  const total = twoDigits(text, start + 1) * 60 + minutes;
  if (minutes > 59 || total > WIDEST_ZONE) return Number.NaN;
  return (text[start] === "-" ? -total : total) * MINUTE;
}

/** Reads an `xs:dateTime` or `xs:date`. No zone means UTC, so every machine reads the same. */
export function parseDate(source: string): Date | undefined {
  const text = trimBlanks(source);
  if (!DATE_TIME.test(text)) return undefined;
  const hasPlainYear = text[0] !== "-" && text[4] === "-";
  const yearEnd = hasPlainYear ? 4 : text.indexOf("-", 1);
  const dateEnd = yearEnd + "-MM-DD".length;
  const zone = zoneStart(text);
  const year = hasPlainYear
    ? twoDigits(text, 0) * 100 + twoDigits(text, 2)
    : Number(text.slice(0, yearEnd));
  const day = dayNumber(year, twoDigits(text, yearEnd + 1), twoDigits(text, yearEnd + 4));
  const clock = zone > dateEnd ? timeOfDay(text, dateEnd + 1, zone) : 0;
  const time = day * DAY + clock - zoneOffset(text, zone);
  return Math.abs(time) <= FURTHEST_TIME ? new Date(time) : undefined;
}

/** An `xs:dateTime` in UTC. Unlike ISO 8601 it gives a long year no plus sign and no padding. */
export function printDate(date: Date): string {
  return date.toISOString().replace(/^(?:\+|(-))0{0,2}(?=\d{4})/, "$1");
}
