/** The types of XML Schema that name a place in the calendar or on the clock. */
export type XsdMomentType =
  "dateTime" | "date" | "time" | "gYearMonth" | "gYear" | "gMonthDay" | "gMonth" | "gDay";

/** The fields of a date or time. Those that its type lacks are from 1972-01-01T00:00:00. */
export interface XsdMoment {
  /** May be 0, which XML Schema 1.1 allows and 1.0 does not. */
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** 24 only at 24:00:00, the end of the day. */
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** The digits after the point of the seconds, or `""`. */
  readonly fraction: string;
  /** Minutes east of UTC, or `undefined` without a time zone. */
  readonly zone: number | undefined;
}

const YEAR = 1;
const MONTH = 2;
const DAY = 4;
const TIME = 8;

const FIELDS: Readonly<Record<XsdMomentType, number>> = {
  dateTime: YEAR | MONTH | DAY | TIME,
  date: YEAR | MONTH | DAY,
  time: TIME,
  gYearMonth: YEAR | MONTH,
  gYear: YEAR,
  gMonthDay: MONTH | DAY,
  gMonth: MONTH,
  gDay: DAY,
};

const HYPHEN = 0x2d;
const ZERO = 0x30;
const COLON = 0x3a;
const WIDEST_ZONE = 14 * 60;

function digitAt(text: string, at: number): number {
  const digit = at < text.length ? text.charCodeAt(at) - ZERO : -1;
  return digit >= 0 && digit <= 9 ? digit : -1;
}

function digitsEnd(text: string, at: number): number {
  while (digitAt(text, at) >= 0) at++;
  return at;
}

/** Returns -1 unless there are two digits at `at`. */
function twoDigits(text: string, at: number): number {
  const tens = digitAt(text, at);
  const ones = digitAt(text, at + 1);
  return tens < 0 || ones < 0 ? -1 : tens * 10 + ones;
}

/** Returns -1 unless `separator` is at `at`, and two digits follow. */
function fieldAfter(separator: number, text: string, at: number): number {
  return at < text.length && text.charCodeAt(at) === separator ? twoDigits(text, at + 1) : -1;
}

/** The last four digits of a year decide whether it is a leap year. */
function daysInMonth(yearEnding: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return yearEnding % 4 === 0 && (yearEnding % 100 !== 0 || yearEnding % 400 === 0) ? 29 : 28;
}

/** Reads the rest of `text` as a zone. Returns `null` if it is neither that nor empty. */
function readZone(text: string, at: number): number | undefined | null {
  if (at === text.length) return undefined;
  const sign = text[at];
  if (sign === "Z") return at + 1 === text.length ? 0 : null;
  if ((sign !== "+" && sign !== "-") || at + 6 !== text.length || text[at + 3] !== ":") return null;
  const hours = twoDigits(text, at + 1);
  const minutes = twoDigits(text, at + 4);
  const zone = hours * 60 + minutes;
  if (hours < 0 || minutes < 0 || minutes > 59 || zone > WIDEST_ZONE) return null;
  return sign === "-" ? 0 - zone : zone;
}

/**
 * Reads a date or time of the given type, or returns `undefined`. The day must be in the calendar.
 * XML Schema Part 2 §3.2.7 to §3.2.14.
 */
export function parseXsdMoment(text: string, type: XsdMomentType): XsdMoment | undefined {
  const fields = FIELDS[type];
  let year = 1972;
  let yearEnding = year;
  let month = 1;
  let day = 1;
  let hour = 0;
  let minute = 0;
  let second = 0;
  let fraction = "";
  let at = 0;
  if (fields & YEAR) {
    const start = text.charCodeAt(0) === HYPHEN ? 1 : 0;
    at = digitsEnd(text, start);
    if (at - start < 4 || (at - start > 4 && text[start] === "0")) return undefined;
    yearEnding = twoDigits(text, at - 4) * 100 + twoDigits(text, at - 2);
    year = at === 4 ? yearEnding : Number(text.slice(0, at)) + 0;
  } else if (fields !== TIME) {
    // A hyphen stands for each leading field that is left out.
    at = fields & MONTH ? 1 : 2;
    if (!text.startsWith("--")) return undefined;
  }
  if (fields & MONTH) {
    month = fieldAfter(HYPHEN, text, at);
    at += 3;
  }
  if (fields & DAY) {
    day = fieldAfter(HYPHEN, text, at);
    at += 3;
  }
  if (fields & TIME) {
    if (fields !== TIME && text[at++] !== "T") return undefined;
    hour = twoDigits(text, at);
    minute = fieldAfter(COLON, text, at + 2);
    second = fieldAfter(COLON, text, at + 5);
    if (hour < 0 || minute < 0 || second < 0) return undefined;
    at += 8;
    if (at < text.length && text[at] === ".") {
      fraction = text.slice(at + 1, digitsEnd(text, at + 1));
      if (fraction === "") return undefined;
      at += 1 + fraction.length;
    }
  }
  const zone = readZone(text, at);
  const isDay = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(yearEnding, month);
  const isEndOfDay = hour === 24 && minute + second === 0 && !/[1-9]/.test(fraction);
  const isTime = (hour < 24 && minute < 60 && second < 60) || isEndOfDay;
  if (zone === null || !isDay || !isTime) return undefined;
  return { year, month, day, hour, minute, second, fraction, zone };
}
