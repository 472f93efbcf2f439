import { readFileSync } from "node:fs";
import { chunksOf, everySplit, utf8 } from "@scan/testkit";
import type { XmlInput } from "@scan/xml-cursor";
import { program } from "commander";
import { existingPath } from "./support/command.js";
import { outcomeOf } from "./support/outcome.js";
import { assertSameText, Tally } from "./support/tally.js";

/** The input is `xml` or `base64`; the result is `canonical` or `error`. */
interface UserCase {
  readonly id: string;
  readonly xml?: string;
  readonly base64?: string;
  readonly canonical?: string;
  readonly error?: { readonly line: number };
}

function* inputsOf({ xml, base64 = "" }: UserCase): Generator<[way: string, input: XmlInput]> {
  const bytes = xml === undefined ? Buffer.from(base64, "base64") : utf8(xml);
  yield ["as bytes", bytes];
  yield ["byte by byte", chunksOf(bytes, 1)];
  for (const parts of everySplit(bytes)) yield [`split at byte ${parts[0].length}`, parts];
  if (xml === undefined) return;
  yield ["as a string", xml];
  for (const parts of everySplit(xml)) yield [`split at unit ${parts[0].length}`, parts];
}

function checkCase(userCase: UserCase): void {
  const expected = userCase.canonical ?? `an error on line ${userCase.error?.line}`;
  for (const [way, input] of inputsOf(userCase)) {
    for (const simd of [true, false]) {
      const outcome = outcomeOf(input, { simd });
      const actual =
        typeof outcome === "string" ? outcome : `an error on line ${outcome.position.line}`;
      assertSameText(actual, expected, `${way} with simd ${simd}, the result`);
    }
  }
}

program
  .name("pnpm user-cases")
  .description("Reads small cases at every split point, with and without SIMD.")
  .argument("<file>", "a JSON list of cases", existingPath)
  .action((file: string) => {
    const tally = new Tally();
    const cases: UserCase[] = JSON.parse(readFileSync(file, "utf8"));
    for (const userCase of cases) tally.check(userCase.id, () => checkCase(userCase));
    tally.finish();
  })
  .parse();
