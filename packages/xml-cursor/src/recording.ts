// What @scan/xml-dom builds its trees from. It is kept apart, as no other reading needs it.
export { Recorder, type RecorderOptions } from "./recording/recorder.js";
export type { Recording, ValueRange } from "./recording/recording.js";
export type { RecordedSource } from "./recording/source.js";
export { type Strictness, strictnessOf } from "./recording/strictness.js";
