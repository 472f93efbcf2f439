import { generateKeyPairSync } from "node:crypto";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { createProject, packAll, tarballOf } from "../src/install.js";
import { run, temporaryFolder } from "../src/run.js";
import { blocksIn, runSample, samplesIn } from "../src/samples.js";
import { LIBRARIES, ROOT } from "../src/workspace.js";

const PAGE = join(ROOT, "docs/replacing-xmldom.md");
const USERS_OF_XMLDOM = ["xml-crypto@6.4.0", "xml-encryption@6.0.1", "@node-saml/node-saml@5.2.0"];

const DOCUMENTS = [
  "<order><total>12.50</total></order>",
  `<?xml version="1.0" encoding="UTF-8"?>
<!-- before -->
<s:Envelope xmlns:s="urn:s" xmlns:unused="urn:u" xmlns="urn:d" xml:lang="fr">\r
  <s:Body b="2" s:a="tab&#9;line&#10;&quot;"><total xmlns="">12.50</total><empty></empty>
    Crème &amp; 😀&#13;<![CDATA[<raw>]]><!-- within --></s:Body>
</s:Envelope>`,
];

const SAML_RESPONSE = `<p:Response xmlns:p="urn:oasis:names:tc:SAML:2.0:protocol" ID="r" Version="2.0">
  <p:Status><p:StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:Success"/></p:Status>
  <Assertion xmlns="urn:oasis:names:tc:SAML:2.0:assertion" ID="a" Version="2.0" IssueInstant="2020-01-01T00:00:00Z">
    <Issuer>idp</Issuer>
    <Subject><NameID>user-7</NameID></Subject>
    <Conditions NotBefore="2020-01-01T00:00:00Z" NotOnOrAfter="2999-01-01T00:00:00Z">
      <AudienceRestriction><Audience>app</Audience></AudienceRestriction>
    </Conditions>
    <AttributeStatement>
      <Attribute Name="role"><AttributeValue>reader</AttributeValue></Attribute>
    </AttributeStatement>
  </Assertion>
</p:Response>`;

const folder = temporaryFolder();
const projects = { xmldom: join(folder, "on-xmldom"), Scan: join(folder, "on-scan") };

/** Does what the page says, with its own blocks. */
async function followThePage(project) {
  const [manifest, index, fields] = blocksIn(PAGE, /^(?:json|cjs)$/).map(({ code }) => code);
  mkdirSync(join(project, "xmldom"), { recursive: true });
  writeFileSync(join(project, "xmldom/package.json"), manifest);
  writeFileSync(join(project, "xmldom/index.cjs"), index);
  writeFileSync(join(project, "package.json"), fields);
  const tarballs = LIBRARIES.map((one) => tarballOf(one, folder));
  await run(project, "npm", "install", "--no-audit", "--no-fund", ...tarballs, ...USERS_OF_XMLDOM);
}

beforeAll(async () => {
  await packAll(folder);
  await followThePage(projects.Scan);
  await createProject(projects.xmldom, ...USERS_OF_XMLDOM);
  for (const project of Object.values(projects)) {
    copyFileSync(join(import.meta.dirname, "stand-in/peer.cjs"), join(project, "peer.cjs"));
  }
  const keys = generateKeyPairSync("rsa", {
    modulusLength: 2048,
    publicKeyEncoding: { type: "spki", format: "pem" },
    privateKeyEncoding: { type: "pkcs8", format: "pem" },
  });
  const given = { ...keys, documents: DOCUMENTS, samlResponse: SAML_RESPONSE };
  writeFileSync(join(folder, "given.json"), JSON.stringify(given));
});

test("no copy of xmldom is left", async () => {
  const found = JSON.parse(await run(projects.Scan, "npm", "query", "[name='@xmldom/xmldom']"));
  expect(found.map(({ location }) => location)).toEqual(["xmldom"]);
});

test.each(samplesIn(PAGE))("$place runs on the stand-in", (sample) =>
  runSample(sample, projects.Scan),
);

test.each([
  ["Scan", "xmldom"],
  ["xmldom", "Scan"],
])("what is sent on %s is received on %s", async (sender, receiver) => {
  await run(projects[sender], process.execPath, "peer.cjs", "send", folder);
  const output = await run(projects[receiver], process.execPath, "peer.cjs", "receive", folder);
  expect(JSON.parse(output)).toEqual({
    authentic: [true, true, true, true],
    tampered: [false, false, false, false],
    decrypted: DOCUMENTS[0],
    users: ["user-7 reader", expect.stringMatching(/signature/i)],
  });
});
