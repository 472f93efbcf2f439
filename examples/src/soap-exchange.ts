import { fromXml, type Infer, t, toXml, type XmlInput } from "@scan/publish";

const SOAP = "http://schemas.xmlsoap.org/soap/envelope/";
const SERVICE = { namespace: "urn:example:accounts", prefix: "acc" };

const id = { type: t.integer, as: "attribute" } as const;

/** The service sends `xsi:nil` for a customer without a credit limit. */
const Customer = t.shape({ id, name: t.string, limit: { type: t.decimal, nil: true } }, SERVICE);
const Supplier = t.shape({ id, name: t.string, terms: t.optional(t.duration) }, SERVICE);
const Account = t.oneOf({ Customer, Supplier }, { by: "xsi:type" });
export type Account = Infer<typeof Account>;

const accounts = { type: t.array(Account), name: "account" };

const Message = t.oneOf({
  update: t.shape({ accounts }, { ...SERVICE, name: "update" }),
  updateResponse: t.shape({ accounts }, { ...SERVICE, name: "updateResponse" }),
  // In SOAP 1.1, the children of a fault are in no namespace.
  Fault: t.shape(
    { faultcode: t.string, faultstring: t.string, detail: t.optional(t.xml) },
    { name: "Fault", namespace: SOAP, elements: { namespace: null } },
  ),
});

const Envelope = t.shape(
  { message: { type: Message, wrapper: "Body" } },
  { name: "Envelope", namespace: SOAP, prefix: "soap" },
);

/** The request that updates these accounts. */
export function writeRequest(accounts: Account[]): string {
  return toXml({ message: { $type: "update", accounts } }, { type: Envelope, indent: 2 });
}

/** The accounts in the service's reply. Throws if that is a fault. */
export function readResponse(input: XmlInput): Account[] {
  const { message } = fromXml(Envelope, input);
  if (message.$type === "Fault") throw new Error(`${message.faultcode}: ${message.faultstring}`);
  return message.accounts;
}
