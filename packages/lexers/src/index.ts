export { type Position, ScanError } from "@scan/core";
export { BufferedLexer, type BufferedLexerOptions, type ChunkInput } from "./buffered-lexer.js";
export type { Chunk } from "./chunk-reader.js";
export {
  isLexer,
  isSaveableLexer,
  type Lexer,
  type LexerErrorHandler,
  type LexerOptions,
  type SaveableLexer,
} from "./contract.js";
export * from "./decoding/index.js";
export { type CloneableCharInput, ForwardLexer } from "./forward-lexer.js";
export type { CloneableIterator } from "./iterators.js";
export { lexer } from "./lexer.js";
export { type CharInput, RangeLexer } from "./range-lexer.js";
export { SliceLexer } from "./slice-lexer.js";
export { type TextChunksOptions, textChunks } from "./text-chunks.js";
