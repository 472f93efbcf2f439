import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileEntityLoader } from "@scan/xml-cursor/node";
import {
  compileSchema,
  type EntityLoader,
  type Schema,
  SchemaError,
  XmlError,
} from "@scan/xml-schema";
import { program } from "commander";
import { existingPath } from "./support/command.js";
import { assertSameText } from "./support/tally.js";
import { Verdicts } from "./validation/verdicts.js";
import { XSD_MISSES } from "./validation/xsd-misses.js";

/** An entry of the suite's `cases.json`. Paths are relative to that file. */
interface Group {
  readonly id: string;
  readonly schemas: readonly string[];
  readonly schemaValid: boolean;
  readonly instances: readonly { id: string; file: string; valid: boolean }[];
}

const ARCHIVE = "xsdtests.tar.gz";

function judgeInstance(
  schema: Schema,
  file: string,
  sysEntityLoader: EntityLoader,
): string | undefined {
  try {
    const judge = () => schema.validate(readFileSync(file), { file, sysEntityLoader })[0]?.message;
    const fault = judge();
    // A schema remembers what it has worked out, which must not change a verdict.
    assertSameText(judge() ?? "", fault ?? "", "the second verdict");
    return fault;
  } catch (error) {
    if (error instanceof XmlError) return error.message;
    throw error;
  }
}

function runSuite(folder: string, only: string | undefined): void {
  const groups: Group[] = JSON.parse(readFileSync(join(folder, "cases.json"), "utf8"));
  const sysEntityLoader = fileEntityLoader(folder);
  const verdicts = new Verdicts(XSD_MISSES);
  const wanted = new RegExp(only ?? "");
  for (const group of groups.filter(({ id }) => wanted.test(id))) {
    const files = group.schemas.map((path) => join(folder, path));
    let schema: Schema | undefined;
    verdicts.check("schemas", group.id, group.schemaValid, () => {
      try {
        schema = compileSchema(
          files.map((file) => ({ input: readFileSync(file), file })),
          { sysEntityLoader },
        );
        return undefined;
      } catch (error) {
        if (error instanceof SchemaError) return error.message;
        throw error;
      }
    });
    for (const { id, file, valid } of group.instances) {
      // Without its schema an instance gets no verdict, which counts as a wrong one.
      const wrong = valid ? "its schema was refused" : undefined;
      verdicts.check("instances", `${group.id}#${id}`, valid, () =>
        schema ? judgeInstance(schema, join(folder, file), sysEntityLoader) : wrong,
      );
    }
  }
  verdicts.finish(only === undefined);
}

function run(folder: string, { only }: { only?: string }): void {
  if (!existsSync(join(folder, ARCHIVE))) {
    runSuite(folder, only);
    return;
  }
  const unpacked = mkdtempSync(join(tmpdir(), "scan-xsd-"));
  try {
    execFileSync("tar", ["-xzf", join(folder, ARCHIVE), "-C", unpacked]);
    runSuite(join(unpacked, "xsdtests"), only);
  } finally {
    rmSync(unpacked, { recursive: true });
  }
}

program
  .name("pnpm conformance:xsd")
  .description("Runs the W3C XML Schema 1.0 test suite.")
  .argument("<folder>", `holds ${ARCHIVE}, or the unpacked suite with its cases.json`, existingPath)
  .option("--only <pattern>", "groups whose id matches this regular expression")
  .action(run)
  .parse();
