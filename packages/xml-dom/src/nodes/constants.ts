export const ELEMENT_NODE = 1;
export const ATTRIBUTE_NODE = 2;
export const TEXT_NODE = 3;
export const CDATA_SECTION_NODE = 4;
export const ENTITY_NODE = 6;
export const PROCESSING_INSTRUCTION_NODE = 7;
export const COMMENT_NODE = 8;
export const DOCUMENT_NODE = 9;
export const DOCUMENT_TYPE_NODE = 10;
export const DOCUMENT_FRAGMENT_NODE = 11;
export const NOTATION_NODE = 12;

export const DISCONNECTED = 0x01;
export const PRECEDING = 0x02;
export const FOLLOWING = 0x04;
export const CONTAINS = 0x08;
export const CONTAINED_BY = 0x10;
export const IMPLEMENTATION_SPECIFIC = 0x20;

const CONSTANTS = {
  ELEMENT_NODE,
  ATTRIBUTE_NODE,
  TEXT_NODE,
  CDATA_SECTION_NODE,
  ENTITY_REFERENCE_NODE: 5,
  ENTITY_NODE,
  PROCESSING_INSTRUCTION_NODE,
  COMMENT_NODE,
  DOCUMENT_NODE,
  DOCUMENT_TYPE_NODE,
  DOCUMENT_FRAGMENT_NODE,
  NOTATION_NODE,
  DOCUMENT_POSITION_DISCONNECTED: DISCONNECTED,
  DOCUMENT_POSITION_PRECEDING: PRECEDING,
  DOCUMENT_POSITION_FOLLOWING: FOLLOWING,
  DOCUMENT_POSITION_CONTAINS: CONTAINS,
  DOCUMENT_POSITION_CONTAINED_BY: CONTAINED_BY,
  DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC: IMPLEMENTATION_SPECIFIC,
} as const;

type Constants = typeof CONSTANTS;

/** A base class with the constants on both itself and its instances, as the standard has them. */
export function withConstants(): Constants & (new () => Constants) {
  class Base {}
  Object.assign(Base.prototype, CONSTANTS);
  return Object.assign(Base as new () => Constants, CONSTANTS);
}
