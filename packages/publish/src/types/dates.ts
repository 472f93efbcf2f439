import { parseXsdMoment, trimXmlBlanks } from "@scan/core";

/** The most common spelling, whose fields are at fixed offsets. */
const UTC_SECONDS = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/;

const ZERO = 0x30;
const MINUTE = 60_000;
const DAY = 86_400_000;
const FURTHEST_TIME = 8.64e15;
/** In a year that is no leap year; the last entry closes December. */
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_BEFORE_1970 = 719_162;

/** Milliseconds from 1970 to a day's start, or NaN if the calendar lacks it. Year 0 is 1 BCE. */
export function startOfDay(year: number, month: number, day: number): number {
  if (month < 1 || month > 12) return Number.NaN;
  const leapDay = (year & 3) === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  const start = DAYS_BEFORE_MONTH[month - 1] + (month > 2 ? leapDay : 0);
  const end = DAYS_BEFORE_MONTH[month] + (month > 1 ? leapDay : 0);
  if (day < 1 || day > end - start) return Number.NaN;
  const past = year - 1;
  const centuries = Math.floor(past / 100);
  const leapDays = Math.floor(past / 4) - centuries + Math.floor(centuries / 4);
  return (past * 365 + leapDays + start + day - 1 - DAYS_BEFORE_1970) * DAY;
}

/** Milliseconds since midnight, or NaN. A day ends at 24:00:00 sharp. */
function timeOfDay(hours: number, minutes: number, seconds: number, fraction: string): number {
  const isEndOfDay = hours === 24 && minutes + seconds + Number(fraction) === 0;
  if ((hours > 23 && !isEndOfDay) || minutes > 59 || seconds > 59) return Number.NaN;
  const milliseconds = fraction === "" ? 0 : Number(fraction.slice(0, 3).padEnd(3, "0"));
  return (hours * 60 + minutes) * MINUTE + seconds * 1000 + milliseconds;
}

/** Milliseconds since 1970 of an `xs:dateTime` or `xs:date`, or NaN. */
function parseTime(text: string): number {
  const moment = parseXsdMoment(text, text.includes("T") ? "dateTime" : "date");
  if (moment === undefined) return Number.NaN;
  const { year, month, day, hour, minute, second, fraction, zone = 0 } = moment;
  return startOfDay(year, month, day) + timeOfDay(hour, minute, second, fraction) - zone * MINUTE;
}

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;
}

/** Stands in for `parseTime` on `UTC_SECONDS`, without cutting a string for each field. */
function parseUtcSeconds(text: string): number {
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  return (
    startOfDay(year, twoDigits(text, 5), twoDigits(text, 8)) +
    timeOfDay(twoDigits(text, 11), twoDigits(text, 14), twoDigits(text, 17), "")
  );
}

/** Reads an `xs:dateTime` or `xs:date`. No zone means UTC, so every machine reads the same. */
export function parseDate(text: string): Date | undefined {
  const time = UTC_SECONDS.test(text) ? parseUtcSeconds(text) : parseTime(trimXmlBlanks(text));
  return Math.abs(time) <= FURTHEST_TIME ? new Date(time) : undefined;
}

/** An `xs:dateTime` in UTC. Unlike ISO 8601 it gives a long year no plus sign and no padding. */
export function printDate(date: Date): string {
  return date.toISOString().replace(/^(?:\+|(-))0{0,2}(?=\d{4})/, "$1");
}
