import { Random } from "@scan/testkit";
import { expect, test } from "vitest";
import { compileSchema } from "../src/index.js";
import { isValidByLibxml2, restriction, withValue, xsd } from "./support.js";

function accepted(schemaText, texts) {
  const schema = compileSchema(schemaText);
  return texts.filter((text) => schema.validate(`<r xmlns:p="urn:p">${text}</r>`).length === 0);
}

const facet = (name, ...values) => values.map((value) => `<xs:${name} value="${value}"/>`).join("");

test.each([
  ["boolean", "", ["true", " 0 "], ["True", ""]],
  ["decimal", "", ["-.5", "+1.", "\n1\n"], ["1e3", "1,5", "1 1"]],
  ["byte", "", ["-128", "+0127"], ["-129", "128", "1.0"]],
  ["unsignedLong", "", ["18446744073709551615"], ["18446744073709551616", "-1"]],
  ["double", "", ["-INF", "NaN", "1E-3"], ["inf", "0x1"]],
  ["date", "", ["2024-02-29", "-0001-01-01Z"], ["2023-02-29", "0000-01-01"]],
  ["duration", "", ["-P1DT2.5S"], ["P", "P1H"]],
  ["language", "", ["en-GB", "x-a1"], ["en_GB", "toolongtag", "en-"]],
  ["QName", "", ["p:a", "a"], ["q:a", "p:", "1"]],
  ["anyURI", "", ["a b", "http://é/%20#x", ""], ["%2", "a#b#c", ":x"]],
  ["hexBinary", facet("length", 1), ["0a"], ["0", "0a0b", "0g"]],
  ["base64Binary", "", ["", "QQ==", "QU\nI=", "QQ= ="], ["QQ", "QR==", "QUJ=", "Q", "QQ==QQ=="]],
  ["base64Binary", facet("maxLength", 2), ["Q U I ="], ["QUJD"]],
  ["string", facet("minLength", 2) + facet("maxLength", 2), ["😀😀", "a "], ["😀", "abc"]],
  ["token", facet("enumeration", "a b"), [" a \n b "], ["ab"]],
  ["normalizedString", facet("pattern", "a b"), ["a\tb"], ["a  b"]],
  ["NMTOKENS", facet("maxLength", 2), [" a  1 "], ["a b c", "a,b"]],
  ["decimal", facet("totalDigits", 3) + facet("fractionDigits", 1), ["012.30"], ["1.23", "1234"]],
  ["decimal", facet("enumeration", "1.0"), ["+01"], ["1.01"]],
  ["float", facet("minInclusive", "0.1"), ["0.1", "INF"], ["0.09", "-INF"]],
  [
    "dateTime",
    facet("enumeration", "2024-01-01T00:00:00Z"),
    ["2023-12-31T19:00:00.0-05:00"],
    ["2024-01-01T00:00:01Z"],
  ],
  ["duration", facet("maxInclusive", "P1M"), ["P27D", "P1M", "-P1Y"], ["P30D", "P32D"]],
  ["int", facet("pattern", "1.", "2."), ["10", " 21 "], ["30", "1"]],
])("%s %s", (base, facets, good, bad) => {
  const schema = withValue(base, facets);
  const texts = [...good, ...bad];
  expect(accepted(schema, texts)).toEqual(good);
  const byLibxml2 = (text) => isValidByLibxml2(schema, `<r xmlns:p="urn:p">${text}</r>`);
  expect(texts.filter(byLibxml2)).toEqual(good);
});

test("a time without a zone passes a bound only if it does in every zone", () => {
  const schema = withValue("dateTime", facet("maxInclusive", "2024-01-02T00:00:00Z"));
  expect(accepted(schema, ["2024-01-01T09:59:59", "2024-01-01T10:00:01"])).toEqual([
    "2024-01-01T09:59:59",
  ]);
});

test("decimals are compared exactly, as BigInt does", () => {
  const random = new Random(3);
  const spell = (scaled) =>
    `${scaled < 0n ? "-" : ""}${`${scaled < 0n ? -scaled : scaled}`.padStart(3, "0").replace(/..$/, ".$&")}`;
  for (let round = 0; round < 60; round++) {
    const bound = BigInt(
      random.pick(["", "-"]) + random.list(1, 24, () => random.int(0, 9)).join(""),
    );
    const values = [-201n, -100n, -1n, 0n, 1n, 100n, 201n, -2n * bound].map((step) => bound + step);
    const schema = withValue("decimal", facet("minExclusive", spell(bound)));
    expect(accepted(schema, values.map(spell))).toEqual(
      values.filter((value) => value > bound).map(spell),
    );
  }
});

test("a list of a union checks each item against the members", () => {
  const union = `<xs:union memberTypes="xs:date">${restriction("token", facet("enumeration", "never"))}</xs:union>`;
  const list = `<xs:simpleType><xs:list><xs:simpleType>${union}</xs:simpleType></xs:list></xs:simpleType>`;
  const schema = compileSchema(xsd(`<xs:element name="r">${list}</xs:element>`));
  expect(schema.validate("<r>never 2024-03-01</r>")).toEqual([]);
  expect(schema.validate("<r>never soon</r>")[0].reason).toBe(
    'The element "r" has the value "never soon"; expected a date such as 2024-03-01, or "never" for the item "soon"',
  );
});
