// A recording is a run of records in document order, two 32-bit words each. Record 0 is the
// document. An element is followed by its attributes and then its children; end tags have none.
//
//                        HEAD                        BODY
//   document, element    name id, type               the first record after its subtree
//   attribute            name id, flags, type        its value
//   other nodes          name id if any, flags, type its value
//
// HEAD is `name id << 8 | flags | type`, where the type is the DOM's `nodeType`. Without flags, a
// value is a range of its segment's window: `(start - base) << LENGTH_BITS | length`.
export const RECORD_WORDS = 2;
export const BODY = 1;

export const TYPE_MASK = 0x0f;
export const FLAGS = 0xf0;
export const NAME_SHIFT = 8;

export const ELEMENT = 1;
export const ATTRIBUTE = 2;
export const TEXT = 3;
export const CDATA = 4;
export const INSTRUCTION = 7;
export const COMMENT = 8;
export const DOCUMENT = 9;
export const DOCTYPE = 10;

export const LENGTH_BITS = 14;
export const MAX_LENGTH = (1 << LENGTH_BITS) - 1;
export const MAX_START = (1 << (31 - LENGTH_BITS)) - 1;

/** The range has line ends, blanks or built-in references that differ from the value. */
export const ESCAPED = 0x10;
/** BODY is the index of the value in the recording's strings. */
export const STORED = 0x20;
/** The range does not fit BODY, which is its index in the recording's long ranges. */
export const LONG = 0x40;
/** Text that is only indentation. BODY is what the tape says of it. */
export const INDENT = 0x80;
/** A stored attribute that the DTD supplied. */
export const DEFAULTED = 0x80;
