import type { EntityFrame } from "../input/place.js";
import type { ContentParticle, Declared, ElementDeclaration } from "./declarations.js";
import type { DtdReader } from "./dtd-reader.js";

/** A group whose ")" is still to come. */
interface OpenGroup {
  /** The entity that its "(" is in. */
  readonly frame: EntityFrame | undefined;
  readonly items: ContentParticle[];
  /** The "|" or "," that it uses, once that is known. */
  separator?: string;
}

function readRepeat({ source }: DtdReader): ContentParticle["repeat"] {
  return (["?", "*", "+"] as const).find((sign) => source.accept(sign)) ?? "";
}

/** XML 1.0 §3.2.2, rule [51], from after "#PCDATA". */
function readMixedContent(reader: DtdReader, { frame, items }: OpenGroup): ContentParticle {
  for (reader.skipSpace(); reader.source.accept("|"); reader.skipSpace()) {
    reader.skipSpace();
    items.push({ kind: "name", name: reader.readQualifiedName(), repeat: "" });
  }
  reader.expect(items.length > 0 ? ")*" : ")");
  reader.checkNesting(frame);
  if (items.length === 0) reader.source.accept("*");
  return { kind: "choice", items, repeat: "*" };
}

/** XML 1.0 §3.2.1, rules [47] to [50], from after the first "(". */
function readElementContent(reader: DtdReader, outermost: OpenGroup): ContentParticle {
  const { source } = reader;
  const outer: OpenGroup[] = [];
  for (let group = outermost; ; ) {
    for (reader.skipSpace(); source.accept("("); reader.skipSpace()) {
      reader.chargeKept();
      outer.push(group);
      group = { frame: source.frame, items: [] };
    }
    const name = reader.readQualifiedName();
    group.items.push({ kind: "name", name, repeat: readRepeat(reader) });
    for (reader.skipSpace(); source.accept(")"); reader.skipSpace()) {
      reader.checkNesting(group.frame);
      const kind = group.separator === "|" ? "choice" : "sequence";
      const particle: ContentParticle = { kind, items: group.items, repeat: readRepeat(reader) };
      if (group === outermost) return particle;
      group = outer.pop() as OpenGroup;
      group.items.push(particle);
    }
    group.separator ??= source.lookingAt("|") ? "|" : ",";
    if (!source.accept(group.separator)) reader.failExpecting(`"${group.separator}" or ")"`);
  }
}

/** XML 1.0 §3.2, rule [45], from the element's name. */
export function readElementDeclaration(reader: DtdReader, declared: Declared): void {
  const { source } = reader;
  const name = reader.readQualifiedName();
  reader.requireSpace();
  let content: ElementDeclaration["content"];
  let model: ContentParticle | null = null;
  if (source.accept("(")) {
    const group: OpenGroup = { frame: source.frame, items: [] };
    reader.skipSpace();
    content = source.accept("#PCDATA") ? "mixed" : "children";
    model = (content === "mixed" ? readMixedContent : readElementContent)(reader, group);
  } else content = reader.readKeyword(["EMPTY", "ANY"]) === "ANY" ? "any" : "empty";
  reader.close();
  reader.dtd.declarations.elements.push({ name, content, model, ...declared });
}
