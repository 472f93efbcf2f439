import { expect, test } from "vitest";
import { readEntries, readReport, writeReport } from "../src/camt-statement.js";
import { readResponse, writeRequest } from "../src/soap-exchange.js";
import { readBill, writeBill } from "../src/ubl-invoice.js";

const UBL = "urn:oasis:names:specification:ubl:schema:xsd";
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

test("an invoice keeps all but what was changed", () => {
  const xml = `<Invoice xmlns="${UBL}:Invoice-2" xmlns:a="${UBL}:CommonAggregateComponents-2" xmlns:b="${UBL}:CommonBasicComponents-2">
  <b:ID schemeID="own">7</b:ID>
  <b:IssueDate>2024-03-01</b:IssueDate>
  <b:DocumentCurrencyCode>EUR</b:DocumentCurrencyCode>
  <a:LegalMonetaryTotal><b:PayableAmount currencyID="EUR">168.10</b:PayableAmount></a:LegalMonetaryTotal>
  <a:InvoiceLine>
    <b:ID>1</b:ID>
    <b:LineExtensionAmount currencyID="EUR">168.10</b:LineExtensionAmount>
    <a:Item><b:Description>Hemp</b:Description><b:Name>Rope</b:Name></a:Item>
  </a:InvoiceLine>
</Invoice>`;
  const bill = readBill(xml);
  expect(bill).toMatchObject({
    $type: "Invoice",
    issued: "2024-03-01",
    payable: { value: "168.10", currency: "EUR" },
    lines: [{ id: "1", item: "Rope" }],
  });
  bill.lines[0].item = "Twine";
  bill.notes.push("Paid");
  expect(writeBill(bill)).toBe(
    xml.replace("Rope", "Twine").replace("</b:IssueDate>", "$&\n  <b:Note>Paid</b:Note>"),
  );
});

test("a new credit note declares its namespaces once", () => {
  const payable = { value: "5.00", currency: "EUR" };
  const note = { id: "8", issued: "2024-03-02", notes: [], payable, lines: [] };
  expect(writeBill({ $type: "CreditNote", ...note })).toBe(
    `<CreditNote xmlns="${UBL}:CreditNote-2" xmlns:cbc="${UBL}:CommonBasicComponents-2" xmlns:cac="${UBL}:CommonAggregateComponents-2">` +
      "<cbc:ID>8</cbc:ID><cbc:IssueDate>2024-03-02</cbc:IssueDate><cac:LegalMonetaryTotal>" +
      '<cbc:PayableAmount currencyID="EUR">5.00</cbc:PayableAmount></cac:LegalMonetaryTotal></CreditNote>',
  );
});

test("a statement of any version goes back in that version", () => {
  const xml = `<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.08"><BkToCstmrStmt>
<GrpHdr><MsgId>1</MsgId><CreDtTm>2024-03-01T18:00:00</CreDtTm></GrpHdr>
<Stmt><Id>2</Id><Acct><Id><IBAN>XX00</IBAN></Id><Ccy>EUR</Ccy></Acct>
<Bal><Tp><CdOrPrtry><Cd>OPBD</Cd></CdOrPrtry></Tp><Amt Ccy="EUR">0.00000005</Amt><CdtDbtInd>CRDT</CdtDbtInd><Dt><Dt>2024-02-29</Dt></Dt></Bal>
<Ntry><Amt Ccy="EUR">8.50</Amt><CdtDbtInd>DBIT</CdtDbtInd><Sts><Cd>BOOK</Cd></Sts><NtryDtls>
<TxDtls><RmtInf><Ustrd>Rope</Ustrd></RmtInf></TxDtls><TxDtls><RmtInf><Ustrd>Tar</Ustrd></RmtInf></TxDtls>
</NtryDtls></Ntry></Stmt></BkToCstmrStmt></Document>`;
  const report = readReport(xml);
  const [balance] = report.statements[0].balances;
  expect(report.created).toBe("2024-03-01T18:00:00");
  expect(balance).toMatchObject({
    code: "OPBD",
    amount: { value: "0.00000005" },
    date: { $type: "Dt", value: "2024-02-29" },
  });
  expect([...readEntries(xml)]).toMatchObject([{ direction: "DBIT", messages: ["Rope", "Tar"] }]);
  balance.date = { $type: "DtTm", value: "2024-02-29T23:00:00+01:00" };
  expect(writeReport(report)).toBe(
    xml.replace("<Dt>2024-02-29</Dt>", "<DtTm>2024-02-29T23:00:00+01:00</DtTm>"),
  );
});

test("a SOAP request has xsi:type and xsi:nil", () => {
  expect(writeRequest([{ $type: "Customer", id: 1, name: "Harbour office", limit: null }])).toBe(
    `<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/" xmlns:acc="urn:example:accounts" ${XSI}>
  <soap:Body>
    <acc:update>
      <acc:account xsi:type="acc:Customer" id="1">
        <acc:name>Harbour office</acc:name>
        <acc:limit xsi:nil="true"/>
      </acc:account>
    </acc:update>
  </soap:Body>
</soap:Envelope>
`,
  );
});

test("a SOAP reply is read whatever its prefixes, and a fault is thrown", () => {
  const reply = (body) =>
    `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" ${XSI}><s:Header/><s:Body>${body}</s:Body></s:Envelope>`;
  const accounts = `<updateResponse xmlns="urn:example:accounts" xmlns:q="urn:example:accounts">
    <account xsi:type="q:Customer" id="1"><name>a</name><limit xsi:nil="1"/></account>
    <account xsi:type="Supplier" id="2"><name>b</name><terms>P30D</terms></account>
  </updateResponse>`;
  expect(readResponse(reply(accounts))).toStrictEqual([
    { $type: "Customer", id: 1, name: "a", limit: null },
    { $type: "Supplier", id: 2, name: "b", terms: "P30D" },
  ]);
  const fault =
    "<s:Fault><faultcode>s:Client</faultcode><faultstring>No id</faultstring></s:Fault>";
  expect(() => readResponse(reply(fault))).toThrow("s:Client: No id");
});
