import { expect, test } from "vitest";
import { Writer } from "../src/index.js";

test.each([0, 1, 2, 3, 200])(
  "every width of character survives in a long text, %i letters apart",
  (gap) => {
    const chars = [
      "\x7f",
      "\x80",
      "\u07ff",
      "\u0800",
      "\ufeff",
      "\ufffd",
      "\u{10000}",
      "🙂",
      "\u{10ffff}",
    ];
    const text = chars
      .map((char) => char + "a".repeat(gap))
      .join("")
      .repeat(200_000 / (9 * gap + 9));
    expect(`${new Writer().element("a", text)}` === `<a>${text}</a>`).toBe(true);
  },
);
