// The kernel imports this file too, so it holds nothing but integer constants.
//
// The tape is a run of records, four 32-bit words each. Offsets count UTF-16 units.
//
//                HEAD                          START        END         EXTRA
//   start tag    name id, flags, kind          of "<"       past ">"    number of attributes
//   attribute    name id, flags                of value     of value    start of the name
//   end tag      name id, flags, kind          of "<"       past ">"
//   other nodes  name id if any, flags, kind   of source    of source   see STORED and INDENT
//
// HEAD is `name id << 8 | flags | kind`. Attribute records follow their start tag. `<a/>` is a
// start tag and an end tag with the same offsets.
export const RECORD_WORDS = 4;
export const START = 1;
export const END = 2;
export const EXTRA = 3;

export const KIND_MASK = 0x0f;
export const NAME_SHIFT = 8;

export const ELEMENT_START = 0;
export const ELEMENT_END = 1;
export const TEXT = 2;
export const CDATA = 3;
export const COMMENT = 4;
export const INSTRUCTION = 5;
export const DOCTYPE = 6;
export const DOCUMENT = 7;
export const END_OF_INPUT = 8;
/** Not a node: the records that follow belong to the tape's next segment. */
export const NEXT_SEGMENT = 9;

/** The source has line ends, blanks or built-in references that differ from the value. */
export const ESCAPED = 0x10;
/** The value is in the segment's strings. Its index is in EXTRA, or in END for an attribute. */
export const STORED = 0x20;
/** Text that is one line end and then only spaces, or only tabs. EXTRA is `width << 1 | tabs`. */
export const INDENT = 0x40;
export const MAX_INDENT = 127;
/** An end tag that was read in the same run as its start tag, and is known to fit it. */
export const MATCHED = 0x10;
/** On both tags of `<a/>`. */
export const SELF_CLOSING = 0x40;
/** A start tag with an attribute that has a colon or is `xmlns`, and that attribute. */
export const NAMESPACED = 0x80;
/** Never on the tape: the reader sets it on an end that recovery implies, which has no source. */
export const IMPLIED = 0x80;
/** On the node of a document that follows another in the same input. */
export const FOLLOWING = 0x10;
