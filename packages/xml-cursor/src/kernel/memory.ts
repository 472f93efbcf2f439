// The kernel imports this file too, so it holds nothing but integer constants.
//
// The kernel's memory has a fixed size and these areas, at byte addresses. Pages that no document
// has needed cost nothing.
//
//   LOADED     the loaded text, as UTF-8
//   BLOCKS     what loading found in each block of it; see assembly/load.ts
//   TAPE       the records of one scan
//   OPEN       the elements that one scan has opened and not yet closed
//   SLOTS      a hash table of the known names
//   NAMES      their ids and keys; see assembly/names.ts
//   SHUFFLES   a table for assembly/utf16.ts
//   UTF8       other text, such as an unescaped value
//   UTF16      text on its way to becoming a string, and a value on its way to being unescaped
//
// Vector loads run past the end of the text, so the areas end in padding.
export const MAX_BYTES = 512 * 1024;
export const MAX_RECORDS = 4096;
export const SLOT_BITS = 13;
export const NAME_BYTES = 256 * 1024;
const PADDING = 256;

/** Where the compiler puts its own tables. */
export const TABLES = 64;
export const LOADED = 1024;
export const BLOCKS = LOADED + MAX_BYTES + PADDING;
export const TAPE = BLOCKS + (BLOCKS >> 1) + PADDING;
export const OPEN = TAPE + 16 * MAX_RECORDS + PADDING;
export const SLOTS = OPEN + 16 * MAX_RECORDS;
export const NAMES = SLOTS + (4 << SLOT_BITS);
export const SHUFFLES = NAMES + NAME_BYTES + PADDING;
export const UTF8 = SHUFFLES + 16 * 256;
export const UTF16 = UTF8 + MAX_BYTES + PADDING;
export const PAGES = ((UTF16 + 2 * MAX_BYTES + PADDING) >> 16) + 1;

// A scan leaves its outcome in these words at address 0.
/** The offset of the first unit that was not taken. */
export const STOPPED_AT = 0;
/** 1 if the token there is for the tokenizer, 0 if another scan can go on from there. */
export const HANDS_OVER = 1;
/** 1 if that is only because the token goes on past the loaded text. */
export const RAN_OUT = 2;

// What loading has found in the text, as flags.
export const NON_ASCII = 1;
/** A char that the tokenizer has to judge. */
export const DOUBTFUL = 2;
export const BAD_BYTES = 4;
/** A char that takes two units. */
export const PAIRS = 8;
export const RETURNS = 16;

// What the host says of a name's prefix while tags are pruned: one of the low bits, and these flags.
export const MAX_PREFIXES = 27;
/** The prefix was bound where the scan began. */
export const BOUND = 1 << MAX_PREFIXES;
/** The name is that of a declaration of the prefix. */
export const DECLARES = BOUND << 1;
/** The reader has to see any tag with this name. */
export const FOR_READER = DECLARES << 1;
