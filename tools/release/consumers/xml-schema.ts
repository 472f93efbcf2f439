import { compileSchema, type ValidationError, validateDtd } from "@scan/xml-schema";

const schema = compileSchema(`<schema xmlns="http://www.w3.org/2001/XMLSchema">
  <element name="code">
    <simpleType><restriction base="string"><pattern value="\\p{Lu}{3}"/></restriction></simpleType>
  </element>
</schema>`);
console.log(schema.validate("<code>EUR</code>").length); // => 0

const errors: ValidationError[] = validateDtd("<!DOCTYPE a [<!ELEMENT a EMPTY>]>\n<a>text</a>");
console.log(errors[0].position.line); // => 2

schema.validateAsync(["<code>eu", "r</code>"]).then(({ length }) => console.log(length)); // => 1
