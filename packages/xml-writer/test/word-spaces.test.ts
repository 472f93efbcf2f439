import { expect, test } from "vitest";
import { format, minimalizer } from "../src/index.js";

test.each([
  "<p><b>a</b> <img/> <i>b</i></p>",
  "<p><b>a</b><img/> <i>b</i></p>",
  "<p><b>a</b> <a></a><i>b</i></p>",
  "<p><b>a</b> <a><img/></a> <i><u>b</u></i></p>",
])("an element without text does not join the words in %j", (xml) => {
  expect(format(xml, { printer: minimalizer })).toBe(xml);
  expect(format(xml)).toBe(`${xml}\n`);
});
