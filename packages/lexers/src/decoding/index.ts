export { encodingName } from "./encodings.js";
export { TextFeed, type TextFeedOptions } from "./text-feed.js";
