import { fileEntityLoader } from "@scan/xml-cursor/node";

console.log(fileEntityLoader(".")("feed.xml", null) !== undefined); // => true
