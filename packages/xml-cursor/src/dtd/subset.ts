import { readLiteralText } from "../tokenizer/char-data.js";
import { leaveEntity } from "../tokenizer/entities.js";
import { readInstruction, skipComment } from "../tokenizer/markup.js";
import { readAttributeDeclarations } from "./attribute-declaration.js";
import { DtdBreak, type DtdReader } from "./dtd-reader.js";
import { readElementDeclaration } from "./element-declaration.js";
import { readEntityDeclaration, readNotationDeclaration } from "./entity-declaration.js";

const SECTION_EDGE = /<!\[|\]\]>/g;

/** XML 1.0 §3.4, rules [63] to [65], from after the "[". */
function skipIgnoredSection(reader: DtdReader): void {
  const { source } = reader;
  const { frame } = source;
  for (let open = 1; open > 0; ) {
    SECTION_EDGE.lastIndex = source.at;
    const edge = SECTION_EDGE.exec(source.text);
    readLiteralText(source, edge ? SECTION_EDGE.lastIndex : source.text.length);
    if (edge) open += edge[0] === "<![" ? 1 : -1;
    else if (source.frame?.openOnEntry === -1) source.leave();
    else reader.failExpecting('"]]>"');
  }
  reader.checkNesting(frame);
}

/** XML 1.0 §3.4, rule [61]. The declarations of an included section are read as any others. */
function openConditionalSection(reader: DtdReader): void {
  const { source } = reader;
  const { frame } = source;
  if (!frame?.external) reader.fail("The internal subset cannot have conditional sections");
  source.at += "<![".length;
  reader.skipSpace();
  const keyword = reader.readKeyword(["INCLUDE", "IGNORE"]);
  reader.skipSpace();
  reader.expect("[");
  reader.checkNesting(frame);
  if (keyword === "INCLUDE") {
    source.openInEntities++;
    reader.sectionFrames.push(source.frame);
  } else skipIgnoredSection(reader);
}

/** XML 1.0 §2.8, rule [29]. */
function readMarkupDeclaration(reader: DtdReader): void {
  const { source } = reader;
  const { frame } = source;
  const declared = { position: reader.position, isExternal: frame !== undefined };
  if (!source.accept("<!")) reader.failExpecting("a declaration");
  const keyword = reader.readKeyword(["ELEMENT", "ATTLIST", "ENTITY", "NOTATION"]);
  reader.requireSpace();
  if (keyword === "ELEMENT") readElementDeclaration(reader, declared);
  else if (keyword === "ATTLIST") readAttributeDeclarations(reader, declared);
  else if (keyword === "NOTATION") readNotationDeclaration(reader, declared);
  else readEntityDeclaration(reader, declared);
  reader.checkNesting(frame);
}

function readNext(reader: DtdReader): void {
  const { source } = reader;
  const { frame } = source;
  if (frame && source.at === source.text.length) leaveEntity(source, "A conditional section");
  else if (source.lookingAt("%")) reader.enterParameterEntity(true);
  else if (source.lookingAt("<!--")) skipComment(source);
  else if (source.lookingAt("<![")) openConditionalSection(reader);
  else if (source.lookingAt("<?")) {
    const instruction = readInstruction(source);
    if (instruction) reader.dtd.instructions.push(instruction);
  } else if (
    frame &&
    source.openInEntities > Math.max(frame.openOnEntry, 0) &&
    source.accept("]]>")
  ) {
    source.openInEntities--;
    reader.checkNesting(reader.sectionFrames.pop());
  } else readMarkupDeclaration(reader);
}

/** Goes back to the document from inside any entities. */
export function abandonEntities({ source }: DtdReader): void {
  while (source.frame) source.leave();
  source.openInEntities = 0;
}

/** Reads declarations up to the "]" of the internal subset, or to the end of the external one. */
export function readSubset(reader: DtdReader): void {
  const { source } = reader;
  const isInternal = !source.frame;
  while (isInternal || source.frame) {
    source.skipBlanks();
    if (!source.frame && source.lookingAt("]")) return;
    try {
      readNext(reader);
    } catch (signal) {
      if (!(signal instanceof DtdBreak) || signal.error) throw signal;
      // Part of a declaration is in an entity that was not read, so what follows is unknowable.
      abandonEntities(reader);
    }
  }
}
