import { describe, expect, test } from "vitest";
import { compileSchema } from "../src/index.js";
import { isValidByLibxml2, summary, withContent, XSI, xsd } from "./support.js";

/** Each case is the root's content and its errors. libxml2 must agree on whether there are any. */
function cases(title, schemaText, rows) {
  describe(title, () => {
    const schema = compileSchema(schemaText);
    test.each(rows)("%s", (content, ...errors) => {
      const text = `<r ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema">${content}</r>`;
      expect(summary(schema.validate(text))).toEqual(errors);
      expect(isValidByLibxml2(schemaText, text)).toBe(errors.length === 0);
    });
  });
}

const anyOf = (particles) =>
  `<xs:choice minOccurs="0" maxOccurs="unbounded">${particles}</xs:choice>`;
const ints = (names, rest = "") =>
  [...names].map((name) => `<xs:element name="${name}" type="xs:int" ${rest}/>`).join("");
const filled = (names) => names.replace(/./g, "<$&>1</$&>");

cases(
  "one fault in a sequence gives one error",
  withContent(`<xs:sequence>${ints("abcde")}</xs:sequence>`),
  [
    [filled("abcde")],
    [filled("acde"), "unexpected-element /r/c"],
    [filled("abbcde"), "unexpected-element /r/b[2]"],
    [filled("axcde"), "unexpected-element /r/x"],
    [filled("abxcde"), "unexpected-element /r/x"],
    [filled("abcd"), "missing-element /r"],
    [filled("acdxe"), "unexpected-element /r/c", "unexpected-element /r/x"],
    [`${filled("a")}<c>x</c>${filled("de")}`, "unexpected-element /r/c", "invalid-value /r/c"],
    [`x${filled("abc")}y${filled("de")}`, "unexpected-text /r"],
    [`<a>1<x/><y/></a>${filled("bcde")}`, "unexpected-element /r/a/x"],
    [`<a>-<!-- c --><![CDATA[1]]></a>${filled("bcde")}`],
  ],
);

cases("all", withContent(`<xs:all>${ints("ab")}${ints("c", 'minOccurs="0"')}</xs:all>`), [
  [filled("cba")],
  [filled("ba")],
  [filled("ca"), "missing-element /r"],
  [filled("aba"), "unexpected-element /r/a[2]"],
  [filled("ax"), "unexpected-element /r/x"],
]);

cases(
  "derivation and substitution",
  withContent(
    anyOf(
      '<xs:element ref="shape"/><xs:element name="sealed" type="xs:decimal" block="restriction"/><xs:element name="any" type="Shape"/>',
    ),
    `<xs:complexType name="Shape" abstract="true"><xs:attribute name="n" type="xs:int"/></xs:complexType>
     <xs:complexType name="Circle"><xs:complexContent><xs:extension base="Shape">
       <xs:attribute name="radius" use="required"/>
     </xs:extension></xs:complexContent></xs:complexType>
     <xs:element name="shape" type="Shape" abstract="true"/>
     <xs:element name="circle" type="Circle" substitutionGroup="shape"/>`,
  ),
  [
    ['<circle n="1" radius="2"/><any xsi:type="Circle" radius="2"/>'],
    ["<shape/>", "abstract-element /r/shape"],
    ["<any/>", "invalid-type /r/any"],
    ['<any xsi:type="Square" side="1"/>', "invalid-type /r/any"],
    ['<any xsi:type="xs:int"/>', "invalid-type /r/any"],
    ['<sealed xsi:type="xs:int">1</sealed>', "invalid-type /r/sealed"],
    [
      '<circle n="x" m="1"/>',
      "invalid-value /r/circle",
      "unexpected-attribute /r/circle",
      "missing-attribute /r/circle",
    ],
    ['<circle radius="1"> </circle>', "unexpected-text /r/circle"],
  ],
);

cases(
  "nil, default and fixed",
  withContent(
    anyOf(ints("n", 'nillable="true"') + ints("d", 'default="1"') + ints("f", 'fixed="1"')),
  ),
  [
    ['<n xsi:nil="true"/><n xsi:nil="0">1</n><d/><f/><f>1</f>'],
    ['<n xsi:nil="true">1</n>', "unexpected-text /r/n"],
    ['<d xsi:nil="true"/>', "invalid-nil /r/d"],
    ["<d/><n/><d> </d>", "invalid-value /r/n", "invalid-value /r/d[2]"],
    ["<f>2</f>", "invalid-value /r/f"],
  ],
);

cases(
  "wildcards",
  withContent(
    anyOf(
      ["skip", "lax", "strict"]
        .map(
          (mode) => `<xs:element name="${mode}"><xs:complexType>
      <xs:sequence><xs:any processContents="${mode}"/></xs:sequence><xs:anyAttribute processContents="${mode}"/>
    </xs:complexType></xs:element>`,
        )
        .join(""),
    ),
    `${ints("n")}<xs:attribute name="n" type="xs:int"/>`,
  ),
  [
    ['<skip n="x"><n>x</n></skip><lax m="x"><m>x</m></lax><strict n="1"><n>1</n></strict>'],
    ['<lax n="x"><m><n>x</n></m></lax>', "invalid-value /r/lax", "invalid-value /r/lax/m/n"],
    [
      '<strict m="1"><m/></strict>',
      "unexpected-attribute /r/strict",
      "undeclared-element /r/strict/m",
    ],
  ],
);

const KEYED = `<xs:element name="r">
  <xs:complexType>${anyOf(`
    <xs:element name="item"><xs:complexType>
      <xs:sequence>${ints("v", 'minOccurs="0" maxOccurs="2"')}</xs:sequence>
      <xs:attribute name="k" type="xs:decimal"/>
    </xs:complexType></xs:element>
    <xs:element name="box"><xs:complexType>${anyOf(ints(["part"]))}</xs:complexType>
      <xs:key name="parts"><xs:selector xpath="part"/><xs:field xpath="."/></xs:key>
    </xs:element>${ints(["ref", "use"])}`)}
  </xs:complexType>
  <xs:key name="items"><xs:selector xpath="item"/><xs:field xpath="@k"/></xs:key>
  <xs:unique name="values"><xs:selector xpath=".//item"/><xs:field xpath="v"/></xs:unique>
  <xs:keyref name="refs" refer="items"><xs:selector xpath="ref"/><xs:field xpath="."/></xs:keyref>
  <xs:keyref name="uses" refer="parts"><xs:selector xpath="use"/><xs:field xpath="."/></xs:keyref>
</xs:element>`;

cases("identity constraints", xsd(KEYED), [
  ['<ref>1</ref><item k="1.0"/><item k="2"/><ref>2</ref>'],
  ['<item k="1"/><item k="1.0"/>', "duplicate-key /r/item[2]"],
  ['<item k="1"><v>1</v></item><item k="2"><v>01</v></item>', "duplicate-key /r/item[2]/v"],
  ['<item k="1"><v>1</v><v>2</v></item>', "invalid-key /r/item/v[2]"],
  ["<item/>", "invalid-key /r/item"],
  ['<item k="x"/>', "invalid-value /r/item"],
  ['<item k="1"/><ref>1</ref><ref>2</ref>', "unknown-key /r/ref[2]"],
  ['<itme k="1"/><ref>1</ref><ref>2</ref>', "unexpected-element /r/itme", "unknown-key /r/ref[2]"],
  ["<use>2</use><box><part>1</part></box><box><part>3</part><part>2</part></box>"],
  [
    "<use>1</use><box><part>1</part></box><box><part>1</part><part>2</part></box>",
    "unknown-key /r/use",
  ],
]);

test("IDs are unique, and references to them resolve", () => {
  const schema = compileSchema(
    withContent(
      anyOf('<xs:element name="id" type="xs:ID"/><xs:element name="refs" type="xs:IDREFS"/>'),
    ),
  );
  const check = (content) => summary(schema.validate(`<r>${content}</r>`));
  expect(check("<refs>a b</refs><id>a</id><id> b </id>")).toEqual([]);
  expect(check("<id>a</id><refs>a b</refs><id>a</id>")).toEqual([
    "duplicate-id /r/id[2]",
    "unknown-id /r/refs",
  ]);
  expect(check("<di>a</di><refs>a</refs>")).toEqual(["unexpected-element /r/di"]);
  expect([check("<id>a</id>"), check("<id>a</id>"), check("<refs>a</refs>")]).toEqual([
    [],
    [],
    ["unknown-id /r/refs"],
  ]);
});
