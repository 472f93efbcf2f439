import { fileURLToPath } from "node:url";
import { program } from "commander";
import { ADD_ONS, CHAIN, findViolations } from "./layers/rules.js";
import { existingPath } from "./support/command.js";
import { Tally } from "./support/tally.js";

program
  .name("pnpm layers")
  .description(
    `Holds imports and dependencies to the chain ${CHAIN.join(" → ")}, with the add-ons ${ADD_ONS.join(" and ")} above it.`,
  )
  .argument("[root]", "the workspace (default: this one)", existingPath)
  .action((root = fileURLToPath(new URL("../../..", import.meta.url))) => {
    const tally = new Tally();
    for (const [name, violations] of findViolations(root)) {
      tally.check(`packages/${name}`, () => {
        if (violations.length > 0) throw new Error(`\n  ${violations.join("\n  ")}`);
      });
    }
    tally.finish();
  })
  .parse();
