export type { Codecs } from "./codecs.js";
export { encodingName } from "./encodings.js";
export { byteTable } from "./single-byte.js";
export { TextFeed, type TextFeedOptions } from "./text-feed.js";
