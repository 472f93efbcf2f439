import { trimXmlBlanks } from "@scan/core";
import { Host } from "../host.js";
import { startOfDay } from "./dates.js";
import { ScalarType } from "./scalars.js";

/** RFC 5322 §3.3 with the obsolete forms of §4.3, and the full names that feeds often have. */
const MAIL_DATE =
  /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}(?:\s*,\s*|\s+))?(\d\d?)\s+([a-z]{3,9})\s+(\d{4}|\d\d)\s+(\d\d?):([0-5]\d)(?::([0-5]\d|60))?\s*(?:([+-])(\d\d):?([0-5]\d)|([a-z]{1,3}))(?:\s*\([^()]*\))?$/i;

const MONTHS = [
  "january",
  "february",
  "march",
  "april",
  "may",
  "june",
  "july",
  "august",
  "september",
  "october",
  "november",
  "december",
];

/** Hours west of UTC. Other abbreviations mean different zones in different countries. */
const ZONES: Readonly<Record<string, number>> = {
  Z: 0,
  UT: 0,
  UTC: 0,
  GMT: 0,
  EDT: 4,
  EST: 5,
  CDT: 5,
  CST: 6,
  MDT: 6,
  MST: 7,
  PDT: 7,
  PST: 8,
};

/** Keeps, out of sight on an ordinary `Date`, the text that it was read from. */
class Spelled extends Host {
  readonly #text: string;

  constructor(date: Date, text: string) {
    super(date);
    this.#text = text;
  }

  static textOf(date: object): string | undefined {
    return #text in date ? date.#text : undefined;
  }
}

function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length === 4 ? year : year + (year < 50 ? 2000 : 1900);
}

/** Milliseconds since 1970, or NaN. */
function parseTime(text: string): number {
  const fields = MAIL_DATE.exec(text);
  if (fields === null) return Number.NaN;
  const [, day, monthName, year, hours, minutes, seconds = 0, sign, zoneHours, zoneMinutes, zone] =
    fields;
  if (Number(hours) > 23 || Number(zoneHours) > 23) return Number.NaN;
  const start = monthName.toLowerCase();
  const month = MONTHS.findIndex((name) => name.startsWith(start)) + 1;
  const minutesWest =
    sign === undefined
      ? ZONES[zone.toUpperCase()] * 60
      : (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === "-" ? 1 : -1);
  const minute = Number(hours) * 60 + Number(minutes) + minutesWest;
  return startOfDay(fullYear(year), month, Number(day)) + (minute * 60 + Number(seconds)) * 1000;
}

function parseRssDate(source: string): Date | undefined {
  const text = trimXmlBlanks(source);
  const time = parseTime(text);
  if (Number.isNaN(time)) return undefined;
  const date = new Date(time);
  new Spelled(date, text);
  return date;
}

function printRssDate(date: Date): string {
  const text = Spelled.textOf(date);
  if (text !== undefined && parseTime(text) === date.getTime()) return text;
  const year = date.getUTCFullYear();
  if (year < 0 || year > 9999) throw new RangeError(`the year ${year} does not fit in four digits`);
  return date.toUTCString();
}

export const rssDateType = /* @__PURE__ */ new ScalarType<Date>("rssDate", {
  expected: 'a date such as "Tue, 3 Jun 2025 09:39:21 +0200"',
  holdsText: true,
  accepts: (value) => value instanceof Date && !Number.isNaN(value.getTime()),
  parse: parseRssDate,
  print: printRssDate,
});
