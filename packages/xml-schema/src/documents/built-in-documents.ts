import { type Namespace, XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from "../names.js";

const XML_ATTRIBUTES = `
<attribute name="lang">
  <simpleType>
    <union memberTypes="language">
      <simpleType><restriction base="string"><enumeration value=""/></restriction></simpleType>
    </union>
  </simpleType>
</attribute>
<attribute name="space">
  <simpleType>
    <restriction base="NCName">
      <enumeration value="default"/><enumeration value="preserve"/>
    </restriction>
  </simpleType>
</attribute>
<attribute name="base" type="anyURI"/>
<attribute name="id" type="ID"/>
<attributeGroup name="specialAttrs">
  <attribute ref="xml:base"/><attribute ref="xml:lang"/>
  <attribute ref="xml:space"/><attribute ref="xml:id"/>
</attributeGroup>`;

const XSI_ATTRIBUTES = `
<attribute name="type" type="QName"/>
<attribute name="nil" type="boolean"/>
<attribute name="schemaLocation"><simpleType><list itemType="anyURI"/></simpleType></attribute>
<attribute name="noNamespaceSchemaLocation" type="anyURI"/>`;

/** The schema of a namespace that can be imported without a file. */
export function builtInDocument(namespace: Namespace): string | undefined {
  if (namespace !== XML_NAMESPACE && namespace !== XSI_NAMESPACE) return undefined;
  const attributes = namespace === XML_NAMESPACE ? XML_ATTRIBUTES : XSI_ATTRIBUTES;
  return `<schema xmlns="${XSD_NAMESPACE}" targetNamespace="${namespace}">${attributes}</schema>`;
}
