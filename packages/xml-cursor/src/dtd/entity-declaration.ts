import { AMPERSAND, HASH, PERCENT } from "../ascii.js";
import { TextBuilder } from "../text-builder.js";
import { copyPlain, readIrregularChar } from "../tokenizer/char-data.js";
import { readCharacterReference, readReferenceName } from "../tokenizer/references.js";
import { LITERAL_STOP } from "../tokenizer/units.js";
import type { Declared } from "./declarations.js";
import type { DtdReader, ExternalId } from "./dtd-reader.js";

/** Builds the replacement text. General entities stay as references. XML 1.0 §4.5. */
function readEntityValue(reader: DtdReader, end: number): string {
  const { source } = reader;
  const ownFrame = source.frame;
  const value = new TextBuilder();
  for (;;) {
    const isOwn = source.frame === ownFrame;
    if (!copyPlain(source, value, isOwn ? end : source.text.length, LITERAL_STOP)) {
      if (isOwn) return value.toString();
      source.leave();
      continue;
    }
    const unit = source.peek();
    if (unit === PERCENT) reader.enterParameterEntity(false);
    else if (unit !== AMPERSAND) value.add(readIrregularChar(source));
    else if (source.peekAt(source.at + 1) === HASH) value.add(readCharacterReference(source));
    else {
      const name = readReferenceName(source);
      value.add(name === undefined ? "&amp;" : `&${name};`);
    }
  }
}

/** XML 1.0 §4.2, rules [70] to [76], from the "%" or the name. */
export function readEntityDeclaration(reader: DtdReader, declared: Declared): void {
  const { source, dtd } = reader;
  const isParameter = source.accept("%");
  if (isParameter) reader.requireSpace();
  const name = reader.readLocalName();
  reader.requireSpace();

  let value: string | null = null;
  let id: ExternalId = { publicId: null, systemId: null };
  let notationName: string | null = null;
  if (reader.isAtQuote()) value = reader.readQuoted((end) => readEntityValue(reader, end));
  else {
    id = reader.readExternalId(false);
    if (!isParameter && reader.skipSpace() && source.accept("NDATA")) {
      reader.requireSpace();
      notationName = reader.readLocalName();
    }
  }
  reader.close();

  const entities = isParameter ? dtd.parameterEntities : dtd.generalEntities;
  if (dtd.ignoresDeclarations) return;
  const { publicId, systemId } = id;
  if (!isParameter) {
    dtd.declarations.entities.push({ name, value, publicId, systemId, notationName, ...declared });
  }
  if (entities.has(name)) return;
  entities.set(name, {
    name,
    value,
    publicId,
    systemId,
    notationName,
    plainText: value === null || /[<>&\t\n\r]/.test(value) ? undefined : value,
    base: declared.position.file,
    isDeclaredOutside: declared.isExternal,
    loaded: undefined,
  });
}

/** XML 1.0 §4.7, rule [82], from the name. */
export function readNotationDeclaration(reader: DtdReader, declared: Declared): void {
  const name = reader.readLocalName();
  reader.requireSpace();
  const id = reader.readExternalId(true);
  reader.close();
  const { notations, declarations } = reader.dtd;
  declarations.notations.push({ name, ...id, ...declared });
  if (!notations.has(name)) notations.set(name, { name, ...id });
}
