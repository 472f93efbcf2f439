import { fromXml, type Infer, type ShapeOptions, t, toXml, type XmlInput } from "@scan/publish";

const UBL = "urn:oasis:names:specification:ubl:schema:xsd";

/** UBL has its values in one namespace, the elements that group them in another, and each root in its own. */
const names: ShapeOptions = {
  prefixes: { cac: `${UBL}:CommonAggregateComponents-2` },
  elements: { namespace: `${UBL}:CommonBasicComponents-2`, prefix: "cbc" },
};

const Amount = t.shape({
  value: { type: t.decimal, as: "text" },
  currency: { type: t.string, as: "attribute", name: "currencyID" },
  rest: t.rest,
});

const Line = t.shape(
  {
    id: { type: t.string, name: "ID" },
    amount: { type: Amount, name: "LineExtensionAmount" },
    item: { type: t.string, name: "Name", wrapper: "cac:Item" },
    rest: t.rest,
  },
  names,
);

const legalName = (party: string) =>
  ({
    type: t.optional(t.string),
    name: "RegistrationName",
    wrapper: `cac:${party}/cac:Party/cac:PartyLegalEntity`,
  }) as const;

/** In the order of the schema, which is the order of writing. */
const common = {
  id: { type: t.string, name: "ID" },
  issued: { type: t.plainDate, name: "IssueDate" },
  notes: { type: t.array(t.string), name: "Note" },
  seller: legalName("AccountingSupplierParty"),
  buyer: legalName("AccountingCustomerParty"),
  payable: { type: Amount, name: "PayableAmount", wrapper: "cac:LegalMonetaryTotal" },
  rest: t.rest,
};

/** An invoice or a credit note of UBL 2.1. `$type` says which. */
export const Bill = t.oneOf({
  Invoice: t.shape(
    { ...common, lines: { type: t.array(Line), name: "cac:InvoiceLine" } },
    { ...names, name: "Invoice", namespace: `${UBL}:Invoice-2` },
  ),
  CreditNote: t.shape(
    { ...common, lines: { type: t.array(Line), name: "cac:CreditNoteLine" } },
    { ...names, name: "CreditNote", namespace: `${UBL}:CreditNote-2` },
  ),
});
export type Bill = Infer<typeof Bill>;

/** Reads a few fields. `t.rest` holds all the others. */
export function readBill(input: XmlInput): Bill {
  return fromXml(Bill, input);
}

/** Writes a new bill, or one that was read, with all that it had. */
export function writeBill(bill: Bill): string {
  return toXml(bill, { type: Bill });
}
