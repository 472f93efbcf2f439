import { fromXml, objectToXml, setGet, t, toXml, xmlToObject } from "@scan/publish";

class Book {
  @setGet(t.integer, { as: "attribute" }) year = 0;
  @setGet(t.string) title = "";
}

const book: Book = fromXml(Book, '<Book year="1851"><title>The Whale</title></Book>');
console.log(book.year + 1); // => 1852
console.log(fromXml(Book, toXml(book)).title); // => The Whale

const value = xmlToObject('<a id="1"><b>x</b></a>');
console.log(value.a.b); // => x
console.log(objectToXml(value).includes("<b>x</b>")); // => true
