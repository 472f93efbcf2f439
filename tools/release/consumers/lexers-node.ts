import { fileChunks } from "@scan/lexers/node";

const [first] = fileChunks("feed.xml", 5);
console.log(String.fromCharCode(...first)); // => <?xml
