import type { Entity } from "../dtd/dtd.js";
import { quote, XmlError, type XmlErrorCode } from "../errors.js";
import type { TextWindow } from "./text-window.js";

/** An entity that is being read. Frames never change, so saved cursors share them. */
export interface EntityFrame {
  readonly entity: Entity;
  readonly text: string;
  readonly parent: EntityFrame | undefined;
  /** Where the innermost reference that is in a file, not an internal entity, starts there. */
  readonly fileStart: number;
  /** Where the reference ends in the parent's text. */
  readonly referenceEnd: number;
  /** Where the outermost reference starts and ends in the document's window. */
  readonly documentStart: number;
  readonly documentEnd: number;
  /** The innermost external entity, which may be this one. */
  readonly external: TextWindow | undefined;
  /** How many elements or conditional sections were open on entry; -1 if it does not matter. */
  readonly openOnEntry: number;
}

/** The text that an offset is in: an entity's if there is a frame, or else the window's. */
export interface Place {
  readonly window: TextWindow;
  readonly frame: EntityFrame | undefined;
}

/** Makes an error at `at`. An internal entity is in no file, so its faults are at its reference. */
export function errorAt(place: Place, at: number, code: XmlErrorCode, reason: string): XmlError {
  const { frame } = place;
  const isInternal = frame !== undefined && !frame.entity.loaded;
  const inside = isInternal ? `, in entity ${quote(frame.entity.name)}` : "";
  const index = isInternal ? frame.fileStart : at;
  const window = frame?.external ?? place.window;
  return new XmlError(code, reason + inside, window.locate(index), window.excerpt(index));
}
