import { deepStrictEqual, equal, ok } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { program } from "commander";
import { XmlDocument, type XmlElement, type XmlText, XsdValidator } from "libxml2-wasm";
import { xmlRegisterFsInputProviders } from "libxml2-wasm/lib/nodejs.mjs";
import { readEntries, readReport, writeReport } from "../../../examples/src/camt-statement.js";
import { readBill, writeBill } from "../../../examples/src/ubl-invoice.js";
import { existingPath } from "./support/command.js";
import { assertSameText, Tally } from "./support/tally.js";

interface SchemaCase {
  readonly name: string;
  readonly schema: string;
  readonly instances: readonly string[];
}

interface Format {
  /** The names of its schemas start with this. */
  readonly name: string;
  /** Where the amount that is changed stands. */
  readonly amount: string;
  /** Reads the document, sets that amount to `NEW_AMOUNT`, and writes it. */
  change(bytes: Uint8Array, original: XmlDocument): string;
}

/** It ends in a zero, which a number would lose. */
const NEW_AMOUNT = "168.10";

const named = (...names: string[]): string =>
  `*[${names.map((name) => `local-name()="${name}"`).join(" or ")}]`;
const LINE_AMOUNTS = `/*/${named("InvoiceLine", "CreditNoteLine")}/${named("LineExtensionAmount")}`;
const ENTRY_AMOUNTS = `//${named("Ntry")}/${named("Amt")}`;
const BALANCE_AMOUNTS = `//${named("Stmt")}/${named("Bal")}/${named("Amt")}`;

function textsAt(document: XmlDocument, path: string): string[] {
  return document.find(path).map((node) => node.content.trim());
}

const FORMATS: readonly Format[] = [
  {
    name: "ubl",
    amount: LINE_AMOUNTS,
    change(bytes, original) {
      const bill = readBill(bytes);
      const amounts = bill.lines.map(({ amount }) => amount.value);
      deepStrictEqual(amounts, textsAt(original, LINE_AMOUNTS));
      bill.lines[0].amount.value = NEW_AMOUNT;
      return writeBill(bill);
    },
  },
  {
    name: "camt",
    amount: BALANCE_AMOUNTS,
    change(bytes, original) {
      const amounts = Array.from(readEntries(bytes), ({ amount }) => amount.value);
      deepStrictEqual(amounts, textsAt(original, ENTRY_AMOUNTS));
      const report = readReport(bytes);
      report.statements[0].balances[0].amount.value = NEW_AMOUNT;
      return writeReport(report);
    },
  },
];

function checkInstance(format: Format, validator: XsdValidator, path: string): void {
  const bytes = readFileSync(path);
  const expected = XmlDocument.fromBuffer(bytes);
  const written = XmlDocument.fromString(format.change(bytes, expected));
  try {
    validator.validate(written);
    const text = (expected.get(format.amount) as XmlElement).firstChild as XmlText;
    ok(text.content !== NEW_AMOUNT, "the amount is the same, so nothing would be tested");
    text.content = NEW_AMOUNT;
    equal(written.get(format.amount)?.content, NEW_AMOUNT);
    const options = { withComments: true };
    assertSameText(written.canonicalizeToString(options), expected.canonicalizeToString(options));
  } finally {
    written.dispose();
    expected.dispose();
  }
}

function run(folder: string): void {
  xmlRegisterFsInputProviders();
  const cases: SchemaCase[] = JSON.parse(readFileSync(join(folder, "cases.json"), "utf8"));
  const tally = new Tally();
  for (const format of FORMATS) {
    const own = cases.filter(({ name }) => name.startsWith(format.name));
    ok(own.length > 0, `cases.json has no schema for ${format.name}`);
    for (const { schema, instances } of own) {
      const url = join(folder, schema);
      const document = XmlDocument.fromBuffer(readFileSync(url), { url });
      const validator = XsdValidator.fromDoc(document);
      for (const instance of instances) {
        tally.check(instance, () => checkInstance(format, validator, join(folder, instance)));
      }
      validator.dispose();
      document.dispose();
    }
  }
  tally.finish();
}

program
  .name("pnpm mapped-formats")
  .description(
    "Changes one amount in each UBL and camt document through the examples. By libxml2, the result " +
      "must be valid, and its canonical form with comments must differ only in that amount.",
  )
  .argument("<folder>", "schemas and documents, with a cases.json that lists them", existingPath)
  .action(run)
  .parse();
