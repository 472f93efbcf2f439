// One side of an exchange of signed and encrypted documents, on whichever xmldom is installed.
// `node peer.cjs send|receive FOLDER`; the folder holds the keys, the documents and the messages.
const { readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { promisify } = require("node:util");
const { SAML } = require("@node-saml/node-saml");
const { DOMParser } = require("@xmldom/xmldom");
const { SignedXml } = require("xml-crypto");
const encryption = require("xml-encryption");

const [role, folder] = process.argv.slice(2);
const read = (name) => JSON.parse(readFileSync(join(folder, `${name}.json`), "utf8"));
const { privateKey, publicKey, documents, samlResponse } = read("given");

const EXCLUSIVE = "http://www.w3.org/2001/10/xml-exc-c14n#";
const INCLUSIVE = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315";

function sign(xml, method, xpath = "/*") {
  const signer = new SignedXml({
    privateKey,
    canonicalizationAlgorithm: method,
    signatureAlgorithm: "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256",
  });
  signer.addReference({
    xpath,
    transforms: ["http://www.w3.org/2000/09/xmldsig#enveloped-signature", method],
    digestAlgorithm: "http://www.w3.org/2001/04/xmlenc#sha256",
  });
  signer.computeSignature(xml, { prefix: "ds", location: { reference: xpath, action: "append" } });
  return signer.getSignedXml();
}

function isAuthentic(xml) {
  const verifier = new SignedXml({ publicCert: publicKey });
  verifier.loadSignature(verifier.findSignatures(new DOMParser().parseFromString(xml))[0]);
  return verifier.checkSignature(xml);
}

async function send() {
  const encrypted = await promisify(encryption.encrypt)(documents[0], {
    rsa_pub: publicKey,
    pem: publicKey.replaceAll("PUBLIC KEY", "CERTIFICATE"),
    encryptionAlgorithm: "http://www.w3.org/2009/xmlenc11#aes256-gcm",
    keyEncryptionAlgorithm: "http://www.w3.org/2001/04/xmlenc#rsa-oaep-mgf1p",
  });
  const signed = documents.flatMap((xml) => [sign(xml, EXCLUSIVE), sign(xml, INCLUSIVE)]);
  const login = sign(sign(samlResponse, EXCLUSIVE, "/*/*[local-name()='Assertion']"), EXCLUSIVE);
  writeFileSync(join(folder, "sent.json"), JSON.stringify({ signed, encrypted, login }));
}

async function receive() {
  const { signed, encrypted, login } = read("sent");
  const saml = new SAML({ idpCert: publicKey, issuer: "app", callbackUrl: "urn:app:login" });
  const userOf = (xml) =>
    saml.validatePostResponseAsync({ SAMLResponse: Buffer.from(xml).toString("base64") }).then(
      ({ profile }) => `${profile.nameID} ${profile.role}`,
      (error) => error.message,
    );
  const tampered = (xml) => xml.replace("12.50", "0.50");
  const outcome = {
    authentic: signed.map(isAuthentic),
    tampered: signed.map(tampered).map(isAuthentic),
    decrypted: await promisify(encryption.decrypt)(encrypted, { key: privateKey }),
    users: [await userOf(login), await userOf(login.replace("reader", "admin"))],
  };
  console.log(JSON.stringify(outcome));
}

({ send, receive })[role]();
