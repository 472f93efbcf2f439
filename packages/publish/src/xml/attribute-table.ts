import type { Cursor } from "@scan/xml-cursor";
import { NameTable, type XmlName } from "./names.js";

/** What the attributes of one start tag are. */
export interface TagAttributes<Entry> {
  readonly names: readonly string[];
  /** For each attribute, the entry that takes it. */
  readonly entries: readonly (Entry | undefined)[];
  /** Without a prefix, a tag has no marks, and its names mean the same wherever it stands. */
  readonly hasPrefix: boolean;
}

const MOST_REMEMBERED = 64;

function hasNames(cursor: Cursor, names: readonly string[]): boolean {
  if (cursor.attributeCount !== names.length) return false;
  for (let index = 0; index < names.length; index++) {
    if (cursor.attributeName(index) !== names[index]) return false;
  }
  return true;
}

/** Tags of one kind mostly have the same attributes in the same order, so it remembers the last. */
export class AttributeTable<Entry extends { readonly name: XmlName }> extends NameTable<Entry> {
  #last: TagAttributes<Entry> = { names: [], entries: [], hasPrefix: false };

  /** Looks up the attributes of the start tag under the cursor. */
  match(cursor: Cursor): TagAttributes<Entry> {
    if (hasNames(cursor, this.#last.names)) return this.#last;
    const names: string[] = [];
    const entries: (Entry | undefined)[] = [];
    let hasPrefix = false;
    for (let index = 0, count = cursor.attributeCount; index < count; index++) {
      const name = cursor.attributeName(index);
      const uri = cursor.attributeNamespaceURI(index);
      const isPrefixed = name.includes(":");
      names.push(name);
      entries.push(
        isPrefixed && uri === null
          ? this.findAsWritten(name)
          : this.find(cursor.attributeLocalName(index), uri, null),
      );
      hasPrefix ||= isPrefixed;
    }
    const tag = { names, entries, hasPrefix };
    if (!hasPrefix && names.length <= MOST_REMEMBERED) this.#last = tag;
    return tag;
  }
}
