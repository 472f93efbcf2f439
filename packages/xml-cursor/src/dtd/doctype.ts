import { quote } from "../errors.js";
import { TokenWatcher } from "../input/token-watcher.js";
import { DOCTYPE } from "../tape/layout.js";
import type { Tape } from "../tape/tape.js";
import { normalizeLineEnds } from "../tape/values.js";
import { enterEntity, loadEntity } from "../tokenizer/entities.js";
import type { Source } from "../tokenizer/source.js";
import { normalizeXml11LineEnds } from "../tokenizer/units.js";
import { Dtd, type Entity } from "./dtd.js";
import { DtdBreak, DtdReader } from "./dtd-reader.js";
import { abandonEntities, readSubset } from "./subset.js";
import { isXhtmlPublicId } from "./xhtml.js";

function readExternalSubset(reader: DtdReader, doctypeStart: number): void {
  const { source, dtd } = reader;
  const { publicId, systemId } = dtd;
  if (systemId === null) return;
  const base = source.window.start.file;
  const subset: Entity = {
    name: "[dtd]",
    value: null,
    publicId,
    systemId,
    notationName: null,
    plainText: undefined,
    base,
    isDeclaredOutside: false,
    loaded: undefined,
  };
  if (loadEntity(source, subset)) {
    enterEntity(source, subset, doctypeStart, true);
    readSubset(reader);
    return;
  }
  dtd.declarations.isComplete = false;
  if (isXhtmlPublicId(publicId)) dtd.hasXhtmlEntities = true;
  else if (source.options.sysEntityLoader) {
    const reason = `The "sysEntityLoader" did not give the DTD ${quote(systemId)}, so it is skipped`;
    source.policy.warn(source.error("unresolved-entity", reason, doctypeStart));
  }
}

/** XML 1.0 §2.8, rule [28]. */
function readDoctype(reader: DtdReader): void {
  const { source, dtd } = reader;
  const start = source.at;
  source.at += "<!DOCTYPE".length;
  if (!source.skipBlanks()) reader.failExpecting("a blank");
  dtd.name = reader.readQualifiedName();
  if (source.skipBlanks() && !source.lookingAt("[") && !source.lookingAt(">")) {
    Object.assign(dtd, reader.readExternalId(false));
    dtd.hasOutsideDeclarations = true;
    source.skipBlanks();
  }
  if (source.accept("[")) {
    const subsetStart = source.at;
    readSubset(reader);
    const normalize = source.versionStop ? normalizeXml11LineEnds : normalizeLineEnds;
    dtd.internalSubset = normalize(source.text.slice(subsetStart, source.at++));
    source.skipBlanks();
  }
  reader.expect(">");
  readExternalSubset(reader, start);
}

/** Reads the doctype with its DTD. Recovery keeps the declarations before a syntax error. */
export function tokenizeDoctype(source: Source, tape: Tape): void {
  const { text, at: start, isComplete } = source;
  // Declaring and loading cannot be done twice, so wait until the whole doctype is here.
  const length = new TokenWatcher().feed(text.slice(start));
  if (length < 0) source.peekAt(text.length);
  else source.checkTokenLength(start + length);

  const dtd = new Dtd();
  const reader = new DtdReader(source, dtd);
  source.dtd = dtd;
  source.isComplete = true;
  try {
    readDoctype(reader);
  } catch (signal) {
    if (!(signal instanceof DtdBreak && signal.error)) throw signal;
    if (length < 0) throw signal.error;
    source.report(signal.error);
    abandonEntities(reader);
    source.at = start + length;
  }
  source.isComplete = isComplete;
  dtd.isBeingRead = false;
  if (dtd.name !== "") tape.add(DOCTYPE, start, source.at, 0);
}
