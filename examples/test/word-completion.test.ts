import { expect, test } from "vitest";
import { Completer } from "../src/word-completion.js";

const COMMANDS = "status stash stage\nrestart install commit commit";

test("suggests words that start with the text before those that contain it", () => {
  const completer = new Completer(COMMANDS);
  expect(completer.suggest("sta")).toEqual(["stage", "stash", "status", "install", "restart"]);
  expect(completer.suggest("sta", 2)).toEqual(["stage", "stash"]);
  expect(completer.suggest("x")).toEqual([]);
});

test("extends the text as far as its completions agree", () => {
  const completer = new Completer(COMMANDS);
  const extended = ["s", "c", "commit", "x", ""].map((typed) => completer.extend(typed));
  expect(extended).toEqual(["sta", "commit", "commit", "x", ""]);
  completer.learn("compare");
  expect(completer.extend("c")).toBe("com");
});
