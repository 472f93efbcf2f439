// Stands in for `Recorder.add` on a run of the tape that the reader has passed in one go: text, end
// tags, and start tags that have no prefixed attribute and nothing from the DTD.
import type { Reader } from "../reader/reader.js";
import * as Tape from "../tape/layout.js";
import type { Name } from "../tape/names.js";
import { ATTRIBUTE, ELEMENT, INDENT, NAME_SHIFT, TEXT } from "./layout.js";
import type { RecordedNames } from "./names.js";
import type { Records } from "./records.js";

export function copyQuickRecords(
  reader: Reader,
  from: number,
  records: Records,
  names: RecordedNames,
): void {
  const { words, next: to, segment } = reader.tape;
  const { names: tapeNames, strings } = segment;
  names.use(tapeNames, reader.scope.id);
  for (let at = from; at < to; at += Tape.RECORD_WORDS) {
    const head = words[at];
    const kind = head & Tape.KIND_MASK;
    if (kind === Tape.ELEMENT_END) records.close();
    else if (kind === Tape.ELEMENT_START) {
      const key = 2 * (head >>> Tape.NAME_SHIFT);
      let id = names.known(key);
      if (id < 0) id = names.learn(key, namespaceOf(reader, tapeNames[key >> 1]));
      records.open((id << NAME_SHIFT) | ELEMENT);
      for (let count = words[at + Tape.EXTRA]; count > 0; count--) {
        at += Tape.RECORD_WORDS;
        const flags = words[at];
        const attributeKey = 2 * (flags >>> Tape.NAME_SHIFT) + 1;
        let attributeId = names.known(attributeKey);
        if (attributeId < 0) attributeId = names.learn(attributeKey, null);
        const attribute = (attributeId << NAME_SHIFT) | ATTRIBUTE;
        const end = words[at + Tape.END];
        if (flags & Tape.STORED) records.addStored(attribute, strings[end]);
        else records.addRange(attribute, flags, words[at + Tape.START], end);
      }
    } else if (head & Tape.INDENT) records.add(INDENT | TEXT, words[at + Tape.EXTRA]);
    else if (head & Tape.STORED) records.addStored(TEXT, strings[words[at + Tape.EXTRA]]);
    else records.addRange(TEXT, head, words[at + Tape.START], words[at + Tape.END]);
  }
}

function namespaceOf(reader: Reader, name: Name): string | null {
  return reader.hasNamespaces ? reader.scope.resolve(name) : null;
}
