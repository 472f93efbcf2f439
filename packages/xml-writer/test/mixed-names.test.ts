import { expect, test } from "vitest";
import { format } from "../src/index.js";

test.each(["svg/text", "*", "text,tspan"])("mixed refuses %s, which would never match", (name) => {
  expect(() => format("<svg><text><tspan/></text></svg>", { mixed: [name] })).toThrow(
    expect.objectContaining({ code: "bad-option", message: expect.stringContaining(name) }),
  );
});
