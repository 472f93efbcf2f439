import type { Position } from "@scan/core";
import type { RecordedSource, Recording } from "@scan/xml-cursor/recording";
import { ATTRIBUTE_NODE } from "../nodes/constants.js";

/** A stretch of the source. `end` is just past its last character. */
export interface SourceRange {
  readonly start: Position;
  readonly end: Position;
}

interface AttributePlace {
  readonly range: SourceRange;
  readonly valueRange: SourceRange;
}

/** Where a node was parsed from. It refers to nothing else, so copies of the node can share it. */
export interface Place {
  readonly range: SourceRange;
  /** By qualified name. */
  readonly attributes: ReadonlyMap<string, AttributePlace> | undefined;
}

function attributePlace(source: RecordedSource, record: number): AttributePlace {
  const start = source.positionAt(source.start(record));
  if (!source.isWritten(record)) {
    const range = { start, end: source.positionAt(source.end(record)) };
    return { range, valueRange: range };
  }
  const valueStart = source.positionAt(source.innerStart(record));
  const valueEnd = source.positionAt(source.innerEnd(record));
  const end = source.positionAt(source.end(record));
  return { range: { start, end }, valueRange: { start: valueStart, end: valueEnd } };
}

export function placeOf(recording: Recording, record: number): Place {
  const source = recording.source as RecordedSource;
  const start = source.positionAt(source.start(record));
  let attributes: Map<string, AttributePlace> | undefined;
  for (let at = record + 1; recording.type(at) === ATTRIBUTE_NODE; at++) {
    if (!recording.isSpecified(at)) break;
    attributes ??= new Map();
    attributes.set(recording.names[recording.nameId(at)].qualified, attributePlace(source, at));
  }
  return { range: { start, end: source.positionAt(source.end(record)) }, attributes };
}
