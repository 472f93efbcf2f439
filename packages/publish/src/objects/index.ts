export type { WriteObjectOptions } from "./object-writer.js";
export type { ElementChoice, ObjectOptions } from "./options.js";
export {
  type ObjectsOptions,
  objects,
  objectsAsync,
  readObject,
  type XmlToObjectAsyncOptions,
  type XmlToObjectOptions,
  xmlToObject,
  xmlToObjectAsync,
} from "./read.js";
export { type ObjectToXmlOptions, objectToXml, writeObject, writeObjectAsync } from "./write.js";
