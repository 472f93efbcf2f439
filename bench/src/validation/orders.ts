/** A schema with the common kinds of check: patterns, enumerations, decimals, dates and counts. */
export const ORDERS_SCHEMA = `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:o="urn:orders"
    targetNamespace="urn:orders" elementFormDefault="qualified">
  <element name="orders"><complexType><sequence>
    <element name="order" type="o:Order" maxOccurs="100000000"/>
  </sequence></complexType></element>
  <complexType name="Order">
    <sequence>
      <element name="placed" type="dateTime"/>
      <element name="customer" type="o:Text70"/>
      <element name="note" type="string" minOccurs="0"/>
      <element name="line" type="o:Line" maxOccurs="999"/>
    </sequence>
    <attribute name="number" type="positiveInteger" use="required"/>
  </complexType>
  <complexType name="Line"><sequence>
    <element name="article"><simpleType>
      <restriction base="token"><pattern value="[A-Z]{2}-\\d{4,8}"/></restriction>
    </simpleType></element>
    <element name="quantity" type="unsignedShort"/>
    <element name="price"><complexType><simpleContent><extension base="o:Amount">
      <attribute name="currency" type="o:Currency" use="required"/>
    </extension></simpleContent></complexType></element>
  </sequence></complexType>
  <simpleType name="Text70"><restriction base="string"><maxLength value="70"/></restriction></simpleType>
  <simpleType name="Amount"><restriction base="decimal">
    <minInclusive value="0"/><fractionDigits value="2"/>
  </restriction></simpleType>
  <simpleType name="Currency"><restriction base="string">
    <enumeration value="EUR"/><enumeration value="GBP"/><enumeration value="USD"/>
  </restriction></simpleType>
</schema>`;

export const ORDERS_START = '<orders xmlns="urn:orders">\n';
export const ORDERS_END = "</orders>\n";

function line(seed: number): string {
  return `    <line>
      <article>AB-${10000 + (seed % 9973)}</article>
      <quantity>${1 + (seed % 40)}</quantity>
      <price currency="${["EUR", "GBP", "USD"][seed % 3]}">${(seed % 997).toFixed(2)}</price>
    </line>\n`;
}

function order(index: number): string {
  const note = index % 3 === 0 ? "    <note>Leave it at the side door.</note>\n" : "";
  const lines = Array.from({ length: 1 + (index % 4) }, (_, at) => line(index * 7 + at));
  return `  <order number="${index + 1}">
    <placed>2024-03-${10 + (index % 20)}T09:30:00Z</placed>
    <customer>Customer ${index}</customer>
${note}${lines.join("")}  </order>\n`;
}

/** Orders, to stand between `ORDERS_START` and `ORDERS_END`. */
export function orders(count: number): string {
  return Array.from({ length: count }, (_, index) => order(index)).join("");
}
