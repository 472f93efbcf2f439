export { type Position, ScanError } from "@scan/core";
export {
  type AsyncXmlInput,
  type CursorOptions,
  type SelectOptions,
  XmlError,
  type XmlInput,
} from "@scan/xml-cursor";
export { WriterError } from "@scan/xml-writer";
export { bindPublications } from "./binding/bind-publications.js";
export { PropertyBinder } from "./binding/property-binder.js";
export { MappingError, type MappingErrorCode, ValueError } from "./errors.js";
export type { ReadOptions } from "./graph/assembly.js";
export { fromJSON } from "./json/from-json.js";
export { type JsonObject, type JsonValue, toJSON } from "./json/to-json.js";
export {
  type FieldDecorator,
  type GetterDecorator,
  get,
  hide,
  type SetterDecorator,
  set,
  setGet,
} from "./publications/decorators.js";
export { type Definition, definePublications } from "./publications/define.js";
export type { Access, PropDescriptor } from "./publications/descriptor.js";
export { findPublisher, type InspectedNode, inspect } from "./publications/inspect.js";
export {
  type PropertyPublisher,
  Publisher,
  publisherOf,
  withPublisher,
} from "./publications/publisher.js";
export type { PropOptions } from "./types/options.js";
export type { Class, Codec, Naming, PropType, TypeKind, TypeLike } from "./types/prop-type.js";
export { type Choice, t } from "./types/t.js";
export {
  type FromXmlOptions,
  fromXml,
  type RecordsOptions,
  records,
  recordsAsync,
} from "./xml/from-xml.js";
export { type ToXmlOptions, toXml } from "./xml/to-xml.js";
export * from "./objects/index.js";
