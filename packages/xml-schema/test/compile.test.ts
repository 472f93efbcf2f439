import { describe, expect, test } from "vitest";
import { compileSchema, SchemaError } from "../src/index.js";
import { faultOf, summary, withContent, withValue, xsd } from "./support.js";

const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
const sequence = (particles) => `<xs:sequence>${particles}</xs:sequence>`;
const derived = (how, content, base) =>
  xsd(`<xs:complexType name="base">${base}</xs:complexType>
    <xs:complexType name="t"><xs:complexContent><xs:${how} base="base">${content}</xs:${how}></xs:complexContent></xs:complexType>`);
const A = '<xs:element name="a"/>';

describe("a faulty schema", () => {
  test("throws with its file, position and excerpt", () => {
    const error = faultOf(
      xsd(
        '\n<xs:annotation><xs:appinfo><b/></xs:appinfo></xs:annotation>\n<xs:element name="a" type="b"/>\n',
      ),
      { file: "a.xsd" },
    );
    expect(error).toBeInstanceOf(SchemaError);
    expect(error).toMatchObject({
      code: "unresolved-reference",
      position: { file: "a.xsd", line: 3, column: 22 },
      excerpt: '<xs:element name="a" type="b"/>\n                     ^',
    });
  });

  test.each([
    ["malformed-schema", xsd("<xs:annotation>")],
    ["invalid-schema", "<schema/>"],
    ["invalid-schema", xsd('<xs:element name="a" minOccurs="0"/>')],
    ["invalid-schema", withContent(`<xs:attribute name="a"/>${sequence("")}`)],
    ["duplicate-definition", xsd(A + A)],
    [
      "circular-definition",
      xsd(`<xs:group name="g">${sequence('<xs:group ref="g"/>')}</xs:group>`),
    ],
    ["invalid-facet", withValue("int", '<xs:length value="1"/>')],
    ["invalid-facet", withValue("byte", '<xs:maxInclusive value="200"/>')],
    ["invalid-default", xsd('<xs:element name="a" type="xs:int" default="x"/>')],
    ["invalid-content-model", withContent(sequence(`${A}<xs:element name="a" type="xs:int"/>`))],
    [
      "invalid-derivation",
      derived("restriction", sequence('<xs:element name="a" minOccurs="0"/>'), sequence(A)),
    ],
    ["invalid-derivation", derived("restriction", '<xs:attribute name="b"/>', "")],
    [
      "invalid-identity-constraint",
      xsd(
        '<xs:element name="a"><xs:key name="k"><xs:selector xpath="../a"/><xs:field xpath="."/></xs:key></xs:element>',
      ),
    ],
  ])("%s: %s", (code, text) => expect(faultOf(text).code).toBe(code));

  test("is not an empty list, or anything but text and bytes", () => {
    for (const input of [[], undefined, ["<a/>"]])
      expect(() => compileSchema(input)).toThrow(TypeError);
  });
});

describe("XML Schema 1.1", () => {
  const VC = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1"';

  test.each([
    withContent('<xs:assert test="true()"/>'),
    withContent(sequence('<xs:any notNamespace="##local"/>')),
    withContent('<xs:all><xs:element name="a" maxOccurs="2"/></xs:all>'),
    withValue("dateTimeStamp"),
    xsd(`<xs:complexType name="t">${sequence(`<xs:any minOccurs="0"/>${A}`)}</xs:complexType>`, VC),
  ])("is refused in so many words: %s", (text) => {
    expect(faultOf(text)).toMatchObject({
      code: "needs-xsd-1.1",
      reason: expect.stringContaining("1.1"),
    });
  });

  test("is left out where the schema marks it so", () => {
    expect(
      compileSchema(withContent(`<xs:assert test="false()" ${VC}/>`)).validate("<r/>"),
    ).toEqual([]);
  });
});

describe("several documents", () => {
  const IMPORTER = xsd(
    `<xs:import namespace="urn:b" schemaLocation="../common/b.xsd"/><xs:element name="r" type="b:t"/>`,
    'xmlns:b="urn:b"',
  );
  const CHAMELEON = xsd(`<xs:simpleType name="t"><xs:restriction base="u"/></xs:simpleType>
    <xs:simpleType name="u"><xs:restriction base="xs:int"/></xs:simpleType>`);
  const IMPORTED = xsd(
    '<xs:include schemaLocation="c.xsd"/><xs:include schemaLocation="b.xsd"/>',
    'targetNamespace="urn:b"',
  );
  const FILES = { "set/common/b.xsd": IMPORTED, "set/common/c.xsd": CHAMELEON };
  const verdicts = (schema) => ["1", "x"].map((text) => schema.validate(`<r>${text}</r>`).length);

  test("addresses are resolved against each file, and loaded once", () => {
    const asked = [];
    const sysEntityLoader = (path) => FILES[asked[asked.push(path) - 1]];
    expect(verdicts(compileSchema(IMPORTER, { file: "set/main/a.xsd", sysEntityLoader }))).toEqual([
      0, 1,
    ]);
    expect(asked).toEqual(Object.keys(FILES));
  });

  test.each([{ "../common/b.xsd": "set/common/b.xsd" }, new Map([["urn:b", "set/common/b.xsd"]])])(
    "a catalog maps addresses and namespaces",
    (catalog) => {
      expect(
        verdicts(compileSchema(IMPORTER, { catalog, sysEntityLoader: (path) => FILES[path] })),
      ).toEqual([0, 1]);
    },
  );

  test("a list needs no loader", () => {
    const sources = Object.entries({ ...FILES, "./set/main/a.xsd": IMPORTER }).map(
      ([file, input]) => ({ file, input }),
    );
    expect(verdicts(compileSchema(sources))).toEqual([0, 1]);
  });

  test("what was not loaded is a warning, and an error if it is needed", () => {
    const warnings = [];
    const error = faultOf(IMPORTER, { onWarning: ({ code }) => warnings.push(code) });
    expect(error).toMatchObject({
      code: "schema-not-loaded",
      reason: expect.stringContaining("../common/b.xsd"),
    });
    expect(warnings).toEqual(["schema-not-loaded"]);
  });

  test("a fault is placed in the file that has it", () => {
    const sysEntityLoader = () => xsd(A + A, 'targetNamespace="urn:b"');
    expect(faultOf(IMPORTER, { file: "x/y/a.xsd", sysEntityLoader }).position.file).toBe(
      "x/common/b.xsd",
    );
    expect(faultOf(IMPORTER, { sysEntityLoader: () => CHAMELEON }).code).toBe("invalid-import");
  });

  test("two copies of an imported schema count as one", () => {
    const imports = repeat(
      2,
      (index) => `<xs:import namespace="urn:b" schemaLocation="${index}/b.xsd"/>`,
    );
    const schema = compileSchema(xsd(imports), {
      sysEntityLoader: () => xsd(A, 'targetNamespace="urn:b"'),
    });
    expect(schema.validate('<a xmlns="urn:b"/>')).toEqual([]);
  });

  test("a listed schema may also be imported under another path", () => {
    const imported = xsd(A, 'targetNamespace="urn:b"');
    const sources = [
      { input: xsd('<xs:import namespace="urn:b" schemaLocation="b.xsd"/>') },
      { input: imported },
    ];
    const schema = compileSchema(sources, { sysEntityLoader: () => imported });
    expect(schema.validate('<a xmlns="urn:b"/>')).toEqual([]);
  });

  test("a redefinition takes the place of the original everywhere", () => {
    const narrowed =
      '<xs:simpleType name="u"><xs:restriction base="u"><xs:minInclusive value="5"/></xs:restriction></xs:simpleType>';
    const text = xsd(
      `<xs:redefine schemaLocation="c.xsd">${narrowed}</xs:redefine><xs:element name="r" type="t"/>`,
    );
    const schema = compileSchema(text, { sysEntityLoader: () => CHAMELEON });
    expect(["5", "4"].map((value) => schema.validate(`<r>${value}</r>`).length)).toEqual([0, 1]);
    expect(faultOf(text, { sysEntityLoader: () => xsd("") }).code).toBe("invalid-redefine");
  });

  test("the xml: namespace is built in", () => {
    const schema = compileSchema(
      withContent('<xs:attribute ref="xml:lang"/>').replace(
        "<xs:element",
        '<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="xml.xsd"/>$&',
      ),
    );
    expect(schema.validate('<r xml:lang="en"/>')).toEqual([]);
    expect(summary(schema.validate('<r xml:lang="e n"/>'))).toEqual(["invalid-value /r"]);
  });
});

describe("limits", () => {
  const pattern = (source) => withValue("string", `<xs:pattern value="${source}"/>`);
  const doubling = repeat(
    60,
    (n) => `<xs:group name="g${n + 1}">${sequence(`<xs:group ref="g${n}"/>`.repeat(2))}</xs:group>`,
  );

  test.each(
    [
      [
        "limits.components",
        withContent(
          '<xs:group ref="g60"/>',
          `<xs:group name="g0">${sequence(A)}</xs:group>${doubling}`,
        ),
      ],
      [
        "limits.components",
        xsd(
          repeat(
            60,
            (n) =>
              `<xs:simpleType name="u${n + 1}"><xs:union memberTypes="${n ? `u${n} u${n}` : "xs:int"}"/></xs:simpleType>`,
          ),
        ),
      ],
      ["limits.patternLength", pattern("a".repeat(100_001))],
      ["limits.nestedCounts", pattern(`${"(".repeat(9)}a${"){1,2}".repeat(9)}`)],
      ["256 deep", pattern("(".repeat(50_000))],
      ["256 deep", withContent("<xs:sequence>".repeat(5000) + "</xs:sequence>".repeat(5000))],
      [
        "256 deep",
        xsd(
          repeat(
            5000,
            (n) => `<xs:simpleType name="t${n}"><xs:restriction base="t${n + 1}"/></xs:simpleType>`,
          ),
        ),
      ],
    ].map(([words, text]) => ({ words, text })),
  )("past $words a schema is refused", ({ words, text }) => {
    expect(faultOf(text)).toMatchObject({
      code: "schema-limit",
      reason: expect.stringContaining(words),
    });
  });

  test("counts nest freely in a content model if a required element marks each round", () => {
    const nest = (marker) =>
      withContent(
        repeat(20, (n) => `<xs:sequence maxOccurs="9">${marker(n)}`) +
          A +
          "</xs:sequence>".repeat(20),
      );
    const marked = compileSchema(nest((n) => `<xs:element name="m${n}"/>`));
    expect(marked.validate(`<r>${repeat(20, (n) => `<m${n}/>`)}<a/></r>`)).toEqual([]);
    expect(faultOf(nest(() => "")).reason).toContain("limits.nestedCounts");
  });

  test("includes cannot go on for ever", () => {
    const text = xsd('<xs:include schemaLocation="next/a.xsd"/>');
    expect(
      faultOf(text, { sysEntityLoader: () => text, limits: { documents: 50 } }).reason,
    ).toContain("limits.documents");
  });

  test("a misspelt limit is refused", () => {
    expect(() => compileSchema(xsd(""), { limits: { particles: 1 } })).toThrow(TypeError);
  });
});
