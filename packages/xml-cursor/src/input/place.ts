import type { Position } from "@scan/core";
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

/** An internal entity is in no file, so what it holds is placed at its reference. */
export function locateIn(place: Place, at: number): { position: Position; excerpt: string } {
  const { frame } = place;
  const index = frame && !frame.entity.loaded ? frame.fileStart : at;
  const window = frame?.external ?? place.window;
  return { position: window.locate(index), excerpt: window.excerpt(index) };
}

export function errorAt(place: Place, at: number, code: XmlErrorCode, reason: string): XmlError {
  const entity = place.frame?.entity;
  const inside = entity && !entity.loaded ? `, in entity ${quote(entity.name)}` : "";
  const { position, excerpt } = locateIn(place, at);
  return new XmlError(code, reason + inside, position, excerpt);
}
