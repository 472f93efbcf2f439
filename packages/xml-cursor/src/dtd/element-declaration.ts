// Content models matter only to validation, so they are checked and not kept.
import type { DtdReader } from "./dtd-reader.js";

/** XML 1.0 §3.2.2, rule [51], from after "#PCDATA". */
function skipMixedContent(reader: DtdReader): void {
  let hasNames = false;
  for (reader.skipSpace(); reader.source.accept("|"); reader.skipSpace()) {
    reader.skipSpace();
    reader.readQualifiedName();
    hasNames = true;
  }
  reader.expect(hasNames ? ")*" : ")");
  if (!hasNames) reader.source.accept("*");
}

/** XML 1.0 §3.2.1, rules [47] to [50], from after the first "(". */
function skipElementContent(reader: DtdReader): void {
  const { source } = reader;
  const skipRepetition = (): boolean =>
    source.accept("?") || source.accept("*") || source.accept("+");
  /** For each open group, the "|" or "," that it uses, once that is known. */
  const separators = [""];
  for (;;) {
    for (reader.skipSpace(); source.accept("("); reader.skipSpace()) separators.push("");
    reader.readQualifiedName();
    skipRepetition();
    for (reader.skipSpace(); source.accept(")"); reader.skipSpace()) {
      skipRepetition();
      separators.pop();
      if (separators.length === 0) return;
    }
    const group = separators.length - 1;
    separators[group] ||= source.lookingAt("|") ? "|" : ",";
    if (!source.accept(separators[group])) reader.failExpecting(`"${separators[group]}" or ")"`);
  }
}

/** XML 1.0 §3.2, rule [45], from the element's name. */
export function readElementDeclaration(reader: DtdReader): void {
  reader.readQualifiedName();
  reader.requireSpace();
  if (reader.source.accept("(")) {
    reader.skipSpace();
    if (reader.source.accept("#PCDATA")) skipMixedContent(reader);
    else skipElementContent(reader);
  } else reader.readKeyword(["EMPTY", "ANY"]);
  reader.close();
}
