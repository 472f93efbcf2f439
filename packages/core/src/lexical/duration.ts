/** The fields of an `xs:duration`, as digits, since they have no bound. An absent one is `"0"`. */
export interface XsdDuration {
  readonly isNegative: boolean;
  readonly years: string;
  readonly months: string;
  readonly days: string;
  readonly hours: string;
  readonly minutes: string;
  readonly seconds: string;
  /** The digits after the point of the seconds, or `""`. */
  readonly fraction: string;
}

/** The lookaheads ask for at least one field, and for one after a `T`. */
const DURATION =
  /^(-)?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?)?$/;

/** Reads an `xs:duration` such as `P1DT2.5S`, or returns `undefined`. XML Schema Part 2 §3.2.6. */
export function parseXsdDuration(text: string): XsdDuration | undefined {
  const fields = DURATION.exec(text);
  if (fields === null) return undefined;
  const [, sign, years = "0", months = "0", days = "0", hours = "0", minutes = "0"] = fields;
  const [seconds = "0", fraction = ""] = fields.slice(7);
  return { isNegative: sign === "-", years, months, days, hours, minutes, seconds, fraction };
}
