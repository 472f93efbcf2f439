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
export type { RootType } from "./graph/root.js";
export type { WriteOptions } from "./graph/snapshot.js";
export { fromJSON } from "./json/from-json.js";
export { type JsonObject, type JsonValue, toJSON } from "./json/to-json.js";
export * from "./objects/index.js";
export {
  type FieldDecorator,
  type GetterDecorator,
  get,
  hide,
  naming,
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
export type { Choice } from "./types/choices.js";
export type { Chosen, Infer, MixedItem } from "./types/inference.js";
export type {
  MapOptions,
  NamespaceOptions,
  OneOfOptions,
  PropOptions,
  ShapeOptions,
} from "./types/options.js";
export type {
  Class,
  Codec,
  Naming,
  PropType,
  ShapeType,
  TypeKind,
  TypeLike,
} from "./types/prop-type.js";
export type { Rest, RestAttribute, RestElement, RestNode } from "./types/rest.js";
export { t } from "./types/t.js";
export { type FromXmlOptions, fromXml } from "./xml/read/from-xml.js";
export { type RecordsOptions, records, recordsAsync } from "./xml/read/records.js";
export { type ToXmlOptions, toXml } from "./xml/write/to-xml.js";
