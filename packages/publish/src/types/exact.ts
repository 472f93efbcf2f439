import {
  isXsdDecimal,
  parseXsdDuration,
  parseXsdMoment,
  trimXmlBlanks,
  type XsdMomentType,
} from "@scan/core";
import { type ScalarKind, ScalarType } from "./scalars.js";

/** A type whose values are the very strings that stored data has, once they are checked. */
function exactType(
  kind: ScalarKind,
  expected: string,
  isValid: (text: string) => boolean,
): ScalarType<string> {
  return new ScalarType<string>(kind, {
    expected,
    holdsText: true,
    accepts: (value) => typeof value === "string" && isValid(value),
    parse(source) {
      const text = trimXmlBlanks(source);
      return isValid(text) ? text : undefined;
    },
    print: (value) => value,
  });
}

function momentType(kind: ScalarKind, type: XsdMomentType, expected: string): ScalarType<string> {
  return exactType(kind, expected, (text) => parseXsdMoment(text, type) !== undefined);
}

export const decimalType = /* @__PURE__ */ exactType(
  "decimal",
  'a decimal such as "168.10"',
  isXsdDecimal,
);

export const plainDateType = /* @__PURE__ */ momentType(
  "plainDate",
  "date",
  'a date such as "2024-03-01"',
);

export const timeType = /* @__PURE__ */ momentType("time", "time", 'a time such as "09:30:00"');

export const dateTimeType = /* @__PURE__ */ momentType(
  "dateTime",
  "dateTime",
  'a date and time such as "2024-03-01T09:30:00"',
);

export const durationType = /* @__PURE__ */ exactType(
  "duration",
  'a duration such as "P1DT2H"',
  (text) => parseXsdDuration(text) !== undefined,
);
