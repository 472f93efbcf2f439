import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@scan/testkit";
import { fileEntityLoader } from "@scan/xml-cursor/node";
import { compileSchema } from "@scan/xml-schema";
import { program } from "commander";
import {
  XmlDocument,
  XmlValidateError,
  XsdValidator,
  xmlCleanupInputProvider,
  xmlRegisterInputProvider,
} from "libxml2-wasm";
import { fsInputProviders } from "libxml2-wasm/lib/nodejs.mjs";
import { existingPath, wholeNumber } from "./support/command.js";
import { changeDocument } from "./validation/changes.js";
import { type Misses, Verdicts } from "./validation/verdicts.js";

/** An entry of `cases.json`. Paths are relative to that file. */
interface Entry {
  readonly schema: string;
  readonly catalog: Readonly<Record<string, string>>;
  readonly instances: readonly string[];
}

const CHANGES = 30;
const SEED = 1;

/** Where libxml2 is wrong, among the changes that the default count and seed give. */
const MISSES: Misses = [
  {
    reason: "libxml2 passes over the characters that base64 does not allow",
    ids: ['saml/instances/adfs_response.xml, element 15, "ds:DigestValue", with its text spoiled'],
  },
];

/** Returns a function that gives libxml2's first complaint about a document, if it has any. */
function compileInLibxml2(
  file: string,
  catalog: Record<string, string>,
): (text: string) => string | undefined {
  const local = (address: string): string => catalog[address] ?? address;
  xmlRegisterInputProvider({
    ...fsInputProviders,
    match: (address) => fsInputProviders.match(local(address)),
    open: (address) => fsInputProviders.open(local(address)),
  });
  const validator = XsdValidator.fromDoc(XmlDocument.fromBuffer(readFileSync(file), { url: file }));
  xmlCleanupInputProvider();
  return (text) => {
    const document = XmlDocument.fromString(text);
    try {
      validator.validate(document);
      return undefined;
    } catch (error) {
      if (error instanceof XmlValidateError) return error.message;
      throw error;
    } finally {
      document.dispose();
    }
  };
}

function run(folder: string, { changes, seed }: { changes: number; seed: number }): void {
  const entries: Entry[] = JSON.parse(readFileSync(join(folder, "cases.json"), "utf8"));
  const verdicts = new Verdicts(changes === CHANGES && seed === SEED ? MISSES : []);
  const random = new Random(seed);
  for (const entry of entries) {
    const file = join(folder, entry.schema);
    const catalog = Object.fromEntries(
      Object.entries(entry.catalog).map(([address, path]) => [address, join(folder, path)]),
    );
    const schema = compileSchema(readFileSync(file), {
      file,
      catalog,
      sysEntityLoader: fileEntityLoader(folder),
    });
    const askLibxml2 = compileInLibxml2(file, catalog);
    for (const instance of entry.instances) {
      const bytes = readFileSync(join(folder, instance));
      verdicts.check("documents", instance, true, () => schema.validate(bytes)[0]?.message);
      for (let count = 0; count < changes; count++) {
        const { text, what } = changeDocument(bytes, random);
        const complaint = askLibxml2(text);
        const id = `${instance}, ${what}${complaint ? ` (libxml2: ${complaint.trim()})` : ""}`;
        const kind = complaint ? "changes that libxml2 refuses" : "changes that libxml2 accepts";
        verdicts.check(kind, id, complaint === undefined, () => schema.validate(text)[0]?.message);
      }
    }
  }
  verdicts.finish(true);
}

program
  .name("pnpm xsd:real")
  .description("Validates real documents, and holds seeded changes to them to libxml2's verdict.")
  .argument("<folder>", "schemas and valid documents, with their cases.json", existingPath)
  .option("--changes <count>", "changes to each document", wholeNumber, CHANGES)
  .option("--seed <number>", "picks the changes", wholeNumber, SEED)
  .action(run)
  .parse();
