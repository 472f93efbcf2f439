import { expect, test } from "vitest";
import { recover } from "./support/reading.js";

// `recover` requires the same positions however the input is cut.
test.each(["\u2028", "\x85"])(
  "a line end of XML 1.1 in a faulty declaration counts (%#)",
  (end) => {
    const [, ...faults] = recover(`<?xml version="1.1"${end}><a k=1/>`);
    expect(faults).toEqual(["malformed-declaration@1:20", "unquoted-attribute@2:7"]);
  },
);
