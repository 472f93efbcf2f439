import { expect, test } from "vitest";
import {
  isXsdDecimal,
  isXsdFiniteDouble,
  isXsdInteger,
  parseXsdDuration,
  parseXsdMoment,
  trimXmlBlanks,
} from "../src/lexical/index.js";

const accepted = (check, texts) => texts.filter((text) => check(text));

test("numbers", () => {
  const texts = ["-012", "+1.", ".5", "1e-3", ".", "", " 1", "1\n", "1e", "0x1", "INF", "١"];
  expect(accepted(isXsdInteger, texts)).toEqual(["-012"]);
  expect(accepted(isXsdDecimal, texts)).toEqual(["-012", "+1.", ".5"]);
  expect(accepted(isXsdFiniteDouble, texts)).toEqual(["-012", "+1.", ".5", "1e-3"]);
});

test("only XML's blanks are trimmed", () => {
  expect(trimXmlBlanks(" \t\r\n\u00a0a b\n")).toBe("\u00a0a b");
});

test("a duration keeps its digits", () => {
  expect(parseXsdDuration("-P1Y02DT3M4.50S")).toEqual({
    isNegative: true,
    years: "1",
    months: "0",
    days: "02",
    hours: "0",
    minutes: "3",
    seconds: "4",
    fraction: "50",
  });
  const faulty = ["P", "PT", "P1DT", "P1S", "P-1D", "+P1D", "P1.5D", "PT1.S", "P1M1Y", "P1W"];
  expect(accepted(parseXsdDuration, faulty)).toEqual([]);
});

test("a moment has its fields and its zone", () => {
  expect(parseXsdMoment("-12024-02-29T23:59:58.120-05:30", "dateTime")).toEqual({
    year: -12024,
    month: 2,
    day: 29,
    hour: 23,
    minute: 59,
    second: 58,
    fraction: "120",
    zone: -330,
  });
  expect(parseXsdMoment("2024-03-01", "date").zone).toBeUndefined();
});

test.each([
  ["dateTime", ["2024-01-01T24:00:00.0Z"], ["2024-01-01T24:00:00.1", "2024-01-01", "2024-01-01T1"]],
  ["date", ["2024-01-01+14:00"], ["2024-01-01+14:01", "02024-01-01", "224-01-01", "2024-1-01"]],
  ["time", ["00:00:00-00:00"], ["00:00", "00:60:00", "00:00:60", "00:00:00.", "00:00:00Z "]],
  ["gYearMonth", ["2024-12", "2024-12-05:00"], ["2024-13", "2024-00", "2024-12.5"]],
  ["gYear", ["2024", "-0001Z"], ["+2024", ""]],
  ["gMonthDay", ["--02-29"], ["--02-30", "-02-01"]],
  ["gMonth", ["--12"], ["--12--"]],
  ["gDay", ["---31"], ["---32", "---00"]],
])("the forms of %s", (type, sound, faulty) => {
  expect(accepted((text) => parseXsdMoment(text, type), [...sound, ...faulty])).toEqual(sound);
});

test("the calendar is that of Date", () => {
  for (const year of [1900, 2000, 2023, 2024]) {
    for (let month = 1; month <= 12; month++) {
      for (let day = 28; day <= 32; day++) {
        const exists = new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day;
        const text = `${year}-${String(month).padStart(2, "0")}-${day}`;
        expect(parseXsdMoment(text, "date") !== undefined, text).toBe(exists);
      }
    }
  }
});
