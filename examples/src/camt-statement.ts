import { fromXml, type Infer, records, t, toXml, type XmlInput } from "@scan/publish";

// No shape names a namespace, so they read every version of camt.053, and write back the one read.

const Amount = t.shape({
  value: { type: t.decimal, as: "text" },
  currency: { type: t.string, as: "attribute", name: "Ccy" },
});

const direction = { type: t.enum(["CRDT", "DBIT"]), name: "CdtDbtInd" };

/** A day, or a moment on it. */
const when = t.oneOf({ Dt: t.plainDate, DtTm: t.dateTime });

const Balance = t.shape({
  code: { type: t.optional(t.string), name: "Cd", wrapper: "Tp/CdOrPrtry" },
  ownCode: { type: t.optional(t.string), name: "Prtry", wrapper: "Tp/CdOrPrtry" },
  amount: { type: Amount, name: "Amt" },
  direction,
  date: { type: when, wrapper: "Dt" },
  rest: t.rest,
});

const Entry = t.shape({
  amount: { type: Amount, name: "Amt" },
  direction,
  booked: { type: t.optional(when), wrapper: "BookgDt" },
  messages: { type: t.array(t.string), name: "Ustrd", wrapper: "NtryDtls/TxDtls/RmtInf" },
  rest: t.rest,
});
export type Entry = Infer<typeof Entry>;

const Statement = t.shape({
  id: { type: t.string, name: "Id" },
  iban: { type: t.optional(t.string), name: "IBAN", wrapper: "Acct/Id" },
  balances: { type: t.array(Balance), name: "Bal" },
  entries: { type: t.array(Entry), name: "Ntry" },
  rest: t.rest,
});

/** A camt.053 message, in which a bank reports on accounts. */
export const Report = t.shape(
  {
    created: { type: t.dateTime, name: "CreDtTm", wrapper: "BkToCstmrStmt/GrpHdr" },
    statements: { type: t.array(Statement), name: "Stmt", wrapper: "BkToCstmrStmt" },
    rest: t.rest,
  },
  { name: "Document" },
);
export type Report = Infer<typeof Report>;

/** Reads a whole message. */
export function readReport(input: XmlInput): Report {
  return fromXml(Report, input);
}

/** Reads the entries one at a time, so the message may be of any size. */
export function readEntries(input: XmlInput): Iterable<Entry> {
  return records(Entry, input, "Stmt/Ntry");
}

/** Writes a message that was read, with all that it had. */
export function writeReport(report: Report): string {
  return toXml(report, { type: Report });
}
