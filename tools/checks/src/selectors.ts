import { deepStrictEqual, strictEqual, throws } from "node:assert";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Element, parseDocument } from "@scan/xml-dom";
import { program } from "commander";
import { existingPath } from "./support/command.js";
import { Tally } from "./support/tally.js";

/** Without `expected`, the ids of the matches, the selector is invalid. */
interface SelectorCase {
  readonly selector: string;
  readonly expected?: readonly string[];
}

function idsOf(elements: Iterable<Element>): string[] {
  return Array.from(elements, ({ id }) => id);
}

function checkCase(bytes: Uint8Array, { selector, expected }: SelectorCase): void {
  const document = parseDocument(bytes);
  if (expected === undefined) {
    throws(() => document.querySelectorAll(selector), { name: "SyntaxError", code: 12 });
    return;
  }
  strictEqual(document.querySelector(selector)?.id, expected[0]);
  deepStrictEqual(idsOf(document.querySelectorAll(selector)), expected);
  const matching = [...document.getElementsByTagName("*")].filter((one) => one.matches(selector));
  deepStrictEqual(idsOf(matching), expected);
}

program
  .name("pnpm selectors")
  .description("Runs selector cases through querySelector, querySelectorAll and matches.")
  .argument("<folder>", "holds cases.json and document.xml", existingPath)
  .action((folder: string) => {
    const tally = new Tally();
    const bytes = readFileSync(join(folder, "document.xml"));
    const cases: SelectorCase[] = JSON.parse(readFileSync(join(folder, "cases.json"), "utf8"));
    for (const one of cases) tally.check(JSON.stringify(one.selector), () => checkCase(bytes, one));
    tally.finish();
  })
  .parse();
