import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { folderWith } from "./support.js";

const schema = (attributes, content) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${content}</xs:schema>`;
const list = (location) =>
  schema(
    'xmlns:t="urn:t"',
    `<xs:import namespace="urn:t" schemaLocation="${location}"/>
     <xs:element name="list"><xs:complexType><xs:sequence>
       <xs:element name="n" type="t:count" maxOccurs="unbounded"/>
     </xs:sequence></xs:complexType></xs:element>`,
  );
const catalog = (entries) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
const BAD = "<list>\n<n>x</n><n>1</n>\n<n>y</n></list>";

const FILES = {
  "xsd/main/near.xsd": list("../common/types.xsd"),
  "xsd/main/far.xsd": list("https://schemas.invalid/v1/types.xsd"),
  "xsd/common/types.xsd": schema(
    'targetNamespace="urn:t"',
    '<xs:simpleType name="count"><xs:restriction base="xs:int"/></xs:simpleType>',
  ),
  "xsd/faulty.xsd": schema("", '\n<xs:element name="a" type="none"/>'),
  "xsd/uri.xml": catalog(
    '<group xml:base="common/"><uri name="https://schemas.invalid/v1/types.xsd" uri="types.xsd"/></group>',
  ),
  "xsd/rewrite.xml": catalog(
    '<rewriteURI uriStartString="https://schemas.invalid/v1/" rewritePrefix="common/"/>',
  ),
  "next.xml": catalog(
    '<nextCatalog catalog="next.xml"/><nextCatalog catalog="xsd/uri.xml"/><public publicId="-//A" uri="dtd/a.dtd"/>',
  ),
  "good.xml": "<list><n>1</n></list>",
  "bad.xml": BAD,
  "bad.gz": gzipSync(BAD),
  "broken.xml": "<list>",
  "dtd/a.dtd": "<!ELEMENT a EMPTY>",
  "dtd/good.xml": '<!DOCTYPE a SYSTEM "a.dtd"><a/>',
  "dtd/bad.xml": '<!DOCTYPE a SYSTEM "a.dtd"><a>x</a>',
  "docs/public.xml": '<!DOCTYPE a PUBLIC "-//A" "https://schemas.invalid/a.dtd"><a/>',
  "docs/outside.xml": '<!DOCTYPE a SYSTEM "../dtd/a.dtd"><a/>',
};

const run = (args) => folderWith(FILES).run(`validate ${args}`);

test.each([
  "--schema xsd/main/near.xsd good.xml",
  "--schema xsd/main/far.xsd --catalog https://schemas.invalid/v1/types.xsd=xsd/common/types.xsd good.xml",
  "--schema xsd/main/far.xsd --catalog xsd/uri.xml good.xml",
  "--schema xsd/main/far.xsd --catalog xsd/rewrite.xml good.xml",
  "--schema xsd/main/far.xsd --catalog next.xml good.xml",
  "--schema xsd/common/types.xsd --schema xsd/main/far.xsd good.xml",
  "--dtd dtd/good.xml",
  "--dtd --catalog next.xml docs/public.xml",
  "--dtd --dtd-root . docs/outside.xml",
])("%s finds the document valid", (args) => {
  expect(run(args)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^\S+: valid \(/),
    stderr: "",
  });
});

test.each(["bad.xml", "bad.gz"])("lists the errors of %s as check does", (file) => {
  const { status, stdout, stderr } = run(`-s xsd/main/near.xsd ${file}`);
  expect([status, stdout]).toEqual([1, `${file}: 2 errors\n`]);
  expect(stderr).toMatch(/^bad\.\w+:2:\d+: error: .*"x".*\]\n.*\n.*\^\nbad\.\w+:3:/);
  expect(run(`-s xsd/main/near.xsd --max-errors 1 ${file}`).stdout).toContain("more than 1 error");
  expect(run(`-s xsd/main/near.xsd --max-errors 0 -q ${file}`)).toMatchObject({
    stdout: "",
    stderr,
  });
});

test.each([
  ["-s xsd/main/near.xsd broken.xml", 1, "[unclosed-element]"],
  ["--dtd dtd/bad.xml", 1, "dtd/bad.xml:1:"],
  ["--dtd good.xml", 1, "good.xml:1:"],
  ["--dtd docs/public.xml", 1, "--catalog"],
  ["--dtd docs/outside.xml", 1, "docs/outside.xml:1:"],
  ["-s xsd/faulty.xsd good.xml", 2, "xsd/faulty.xsd:2:"],
  ["-s xsd/main/far.xsd good.xml", 2, "--catalog"],
  ["-s none.xsd good.xml", 2, "none.xsd: error: no such file"],
  ["--dtd --catalog good.xml good.xml", 2, "not an OASIS XML catalog"],
  ["good.xml", 2, "either --schema or --dtd"],
])("%s ends with %i", (args, status, message) => {
  expect(run(args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});
