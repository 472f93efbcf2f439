import { fromXml, setGet, t, toXml } from "@scan/publish";

class Book {
  @setGet(t.integer, { as: "attribute" }) year = 0;
  @setGet(t.string) title = "";
}

const book: Book = fromXml(Book, '<Book year="1851"><title>The Whale</title></Book>');
console.log(book.year + 1); // => 1852
console.log(fromXml(Book, toXml(book)).title); // => The Whale
