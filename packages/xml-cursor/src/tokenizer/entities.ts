import type { Entity, LoadedEntity } from "../dtd/dtd.js";
import { quote, startOf } from "../errors.js";
import { createFeed } from "../input/encoding.js";
import { TextWindow } from "../input/text-window.js";
import { LONGEST_STRING } from "../options.js";
import { normalizeLineEnds } from "../tape/values.js";
import { TextBuilder } from "../text-builder.js";
import { readDeclaration } from "./declaration.js";
import type { Source } from "./source.js";
import { resolveSystemId } from "./system-id.js";
import { normalizeXml11LineEnds } from "./units.js";

/** Asks the loader for an external entity, once. */
export function loadEntity(source: Source, entity: Entity): LoadedEntity | undefined {
  if (entity.loaded !== undefined) return entity.loaded ?? undefined;
  const path = resolveSystemId(entity.systemId as string, entity.base);
  const content = source.options.sysEntityLoader?.(path, entity.publicId);
  if (content == null) {
    entity.loaded = null;
    return undefined;
  }
  const feed = createFeed(undefined, path, source.options.codecs);
  const pieces = new TextBuilder();
  feed.push(typeof content === "string" ? content.replace(/^\uFEFF/, "") : content);
  feed.end();
  for (let piece = feed.take(); piece !== ""; piece = feed.take()) pieces.add(piece);
  if (pieces.length > LONGEST_STRING) {
    throw source.error("token-limit", `The entity ${quote(path)} is longer than a string can be`);
  }
  source.loaded += pieces.length;
  const text = `${pieces}`;
  // XML 1.1 §2.11: its own line ends do not count in a text declaration.
  const bodyStart = source.versionStop
    ? (/^<\?xml\s[^>]*/.exec(text)?.[0].length ?? 0)
    : text.length;
  const normal =
    normalizeLineEnds(text.slice(0, bodyStart)) + normalizeXml11LineEnds(text.slice(bodyStart));
  entity.loaded = { window: new TextWindow(normal, startOf(path)), feed };
  return entity.loaded;
}

/** Words the passing of the limit on entity expansion. */
export function describeAmplification(source: Source): string {
  return `Entities expand to more than ${source.limits.entityAmplification} times the input; raise "limits.entityAmplification" or "limits.entityThreshold" to allow it`;
}

/** Counts `length` units against the limit, for the reference that starts at `start`. */
export function chargeExpansion(source: Source, length: number, start: number): void {
  const inputRead = source.window.start.offset + (source.frame?.documentEnd ?? source.at);
  if (source.exceedsExpansion(length, inputRead)) {
    throw source.error("entity-limit", describeAmplification(source), start);
  }
}

/**
 * Deals with a reference that XML lets a processor skip, and gives what stands for it, or
 * `undefined` after a fault. `isForDtd` says that only declarations are missing, not content.
 */
export function passUnresolved(
  source: Source,
  start: number,
  problem: string,
  isForDtd: boolean,
): string | undefined {
  const { unresolvedEntities, keepReferences } = source.options;
  const written = source.text.slice(start, source.at);
  if (keepReferences && !unresolvedEntities) return written;
  const reason = `The entity ${quote(written)} ${problem}`;
  if (unresolvedEntities ? unresolvedEntities === "skip" : isForDtd && source.onlyChecks) {
    const isNew = source.faults.isNew();
    if (isNew)
      source.policy.warn(source.error("unresolved-entity", `${reason}, so it is skipped`, start));
    // A namespace that is only checked must not become empty, or equal to another.
    return unresolvedEntities ? "" : written;
  }
  const remedies =
    'resolve it with the "sysEntityLoader" or "entities" option, or set "unresolvedEntities" to "skip"';
  source.fault("unresolved-entity", `${reason}; ${remedies}`, start);
  return undefined;
}

/**
 * Goes into `entity`, whose reference runs from `start` to the read position, and gives `""`. If it
 * cannot, it gives what stands for the reference, or `undefined` after a fault.
 */
export function enterEntity(
  source: Source,
  entity: Entity,
  start: number,
  mustBalance: boolean,
): string | undefined {
  if (source.isInside(entity)) {
    source.fault("recursive-entity", `The entity ${quote(entity.name)} refers to itself`, start);
    return undefined;
  }
  const text = entity.value ?? loadEntity(source, entity)?.window.text;
  if (text === undefined) {
    const problem = `is in ${quote(entity.systemId as string)}, which was not loaded`;
    return passUnresolved(source, start, problem, source.dtd?.isBeingRead === true);
  }
  chargeExpansion(source, text.length, start);
  source.enter(entity, text, start, mustBalance);
  if (entity.loaded) readDeclaration(source, entity.loaded.feed.encoding);
  return "";
}

/** Leaves an entity at its end. What began in it must have ended in it. XML 1.0 §4.3.2. */
export function leaveEntity(source: Source, unit: "An element" | "A conditional section"): void {
  const openOnEntry = source.frame?.openOnEntry ?? -1;
  if (openOnEntry >= 0 && source.openInEntities !== openOnEntry) {
    source.fault("unbalanced-entity", `${unit} must end in the entity where it begins`);
    source.openInEntities = openOnEntry;
  }
  source.leave();
}
