// The kernel imports this file too, so it holds nothing but integer constants.
//
// The kernel's memory has a fixed size and these areas, at byte addresses:
//
//   UNITS    the loaded text as UTF-16
//   SHADOW   one byte for each unit: itself if ASCII, 0 if XML forbids it, or else 0x7f
//   TAPE     the records of one scan
//   OPEN     the elements that one scan has opened and not yet closed
//   SLOTS    a hash table of the known names
//   NAMES    their ids and keys; see assembly/names.ts
//   SCRATCH  text being decoded or unescaped, as UTF-16
//   BYTES    text being decoded, as UTF-8
//
// Vector loads run past the end of the text, so those areas end in padding.
export const MAX_UNITS = 512 * 1024;
export const MAX_RECORDS = 4096;
export const SLOT_BITS = 13;
export const NAME_BYTES = 256 * 1024;
export const SCRATCH_UNITS = 48 * 1024;
const PADDING = 256;

/** Where the compiler puts its own tables. */
export const TABLES = 64;
export const UNITS = 1024;
export const SHADOW = UNITS + 2 * MAX_UNITS + PADDING;
export const TAPE = SHADOW + MAX_UNITS + PADDING;
export const OPEN = TAPE + 16 * MAX_RECORDS + PADDING;
export const SLOTS = OPEN + 4 * MAX_RECORDS;
export const NAMES = SLOTS + (4 << SLOT_BITS);
export const SCRATCH = NAMES + NAME_BYTES + PADDING;
export const BYTES = SCRATCH + 2 * SCRATCH_UNITS + PADDING;
export const PAGES = ((BYTES + SCRATCH_UNITS + PADDING) >> 16) + 1;

// A scan or an unescaping leaves its outcome in these words at address 0.
/** The offset of the first unit that was not taken. */
export const STOPPED_AT = 0;
/** 1 if the token there is for the tokenizer, 0 if another scan can go on from there. */
export const HANDS_OVER = 1;
/** 1 if that is only because the token goes on past the loaded text. */
export const RAN_OUT = 2;
