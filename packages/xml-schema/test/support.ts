import { XmlDocument, XmlValidateError, XsdValidator } from "libxml2-wasm";
import { compileSchema } from "../src/index.js";

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export function xsd(body, attributes = "") {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
}

/** A schema for a root `r` with this content and these attributes. */
export function withContent(content, rest = "") {
  return xsd(
    `<xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element>${rest}`,
  );
}

export function restriction(base, facets) {
  return `<xs:simpleType><xs:restriction base="xs:${base}">${facets}</xs:restriction></xs:simpleType>`;
}

/** A schema for a root `r` of a simple type. */
export function withValue(base, facets = "") {
  return xsd(`<xs:element name="r">${restriction(base, facets)}</xs:element>`);
}

export function summary(errors) {
  return errors.map(({ code, path }) => `${code} ${path}`);
}

export function faultOf(input, options) {
  try {
    compileSchema(input, options);
  } catch (error) {
    return error;
  }
  throw new Error("The schema was accepted");
}

export function isValidByLibxml2(schemaText, text) {
  const [source, document] = [schemaText, text].map((each) => XmlDocument.fromString(each));
  const validator = XsdValidator.fromDoc(source);
  try {
    validator.validate(document);
    return true;
  } catch (error) {
    if (error instanceof XmlValidateError) return false;
    throw error;
  } finally {
    for (const each of [validator, document, source]) each.dispose();
  }
}
