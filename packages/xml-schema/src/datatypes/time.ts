// The order and equality of dates, times and durations. XML Schema Part 2 §3.2.6.2 and §3.2.7.4.
import {
  parseXsdDuration,
  parseXsdMoment,
  type XsdDuration,
  type XsdMoment,
  type XsdMomentType,
} from "@scan/core";
import { order, withoutTrailingZeros } from "./decimal.js";

const DAY = 86_400n;
const WIDEST_ZONE = 14n * 3600n;
/** The months, counted from year 0, on which any two durations are tried. */
const TRIAL_MONTHS = [1696 * 12 + 8, 1697 * 12 + 1, 1903 * 12 + 2, 1903 * 12 + 6];

function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return (dividend < 0n ? dividend - divisor + 1n : dividend) / divisor;
}

/** The second at which a month begins. Years start in March here, so that leap days come last. */
function startOfMonth(months: bigint): bigint {
  const year = floorDivide(months - 2n, 12n);
  const month = months - 2n - year * 12n;
  const leapDays = floorDivide(year, 4n) - floorDivide(year, 100n) + floorDivide(year, 400n);
  return (year * 365n + leapDays + (153n * month + 2n) / 5n) * DAY;
}

/** Version 1.0 has no year 0. */
export function isMoment(text: string, type: XsdMomentType): boolean {
  const year = parseXsdMoment(text, type)?.year;
  return year !== 0 && Number.isSafeInteger(year);
}

interface Instant {
  /** In UTC, or local if there is no zone. */
  readonly seconds: bigint;
  readonly fraction: string;
  readonly hasZone: boolean;
}

function instantOf(text: string, type: XsdMomentType): Instant {
  const moment = parseXsdMoment(text, type) as XsdMoment;
  const { year, month, day, minute, second, zone } = moment;
  const hour = type === "time" ? moment.hour % 24 : moment.hour;
  const sinceMonth = (((day - 1) * 24 + hour) * 60 + minute - (zone ?? 0)) * 60 + second;
  return {
    seconds: startOfMonth(BigInt(year) * 12n + BigInt(month - 1)) + BigInt(sinceMonth),
    fraction: withoutTrailingZeros(moment.fraction),
    hasZone: zone !== undefined,
  };
}

export function canonicalMoment(text: string, type: XsdMomentType): string {
  const { seconds, fraction, hasZone } = instantOf(text, type);
  return `${seconds}.${fraction}${hasZone ? "Z" : ""}`;
}

/** A moment without a zone is ordered against one with a zone only if every zone agrees. */
export function momentComparer(bound: string, type: XsdMomentType): (text: string) => number {
  const other = instantOf(bound, type);
  return (text) => {
    const { seconds, fraction, hasZone } = instantOf(text, type);
    const shifted = (shift: bigint): number =>
      order(seconds + shift, other.seconds) || order(fraction, other.fraction);
    if (hasZone === other.hasZone) return shifted(0n);
    const earliest = shifted(-WIDEST_ZONE);
    return earliest === shifted(WIDEST_ZONE) ? earliest : Number.NaN;
  };
}

/** The months and seconds carry the sign. */
interface Span {
  readonly sign: number;
  readonly months: bigint;
  readonly seconds: bigint;
  readonly fraction: string;
}

function spanOf(text: string): Span {
  const fields = parseXsdDuration(text) as XsdDuration;
  const sign = fields.isNegative ? -1n : 1n;
  const minutes = (BigInt(fields.days) * 24n + BigInt(fields.hours)) * 60n + BigInt(fields.minutes);
  return {
    sign: /[1-9]/.test(text) ? Number(sign) : 0,
    months: sign * (BigInt(fields.years) * 12n + BigInt(fields.months)),
    seconds: sign * (minutes * 60n + BigInt(fields.seconds)),
    fraction: withoutTrailingZeros(fields.fraction),
  };
}

export function canonicalDuration(text: string): string {
  const { sign, months, seconds, fraction } = spanOf(text);
  return `${sign}:${months}M${seconds}.${fraction}`;
}

export function durationComparer(bound: string): (text: string) => number {
  const other = spanOf(bound);
  const end = ({ months, seconds }: Span, start: number): bigint =>
    startOfMonth(BigInt(start) + months) + seconds;
  return (text) => {
    const span = spanOf(text);
    if (span.sign !== other.sign) return order(span.sign, other.sign);
    const [first, ...rest] = TRIAL_MONTHS.map(
      (start) =>
        order(end(span, start), end(other, start)) ||
        span.sign * order(span.fraction, other.fraction) + 0,
    );
    return rest.every((result) => result === first) ? first : Number.NaN;
  };
}
