import type { Cursor } from "@scan/xml-cursor";
import { type Fault, MappingError } from "../../errors.js";
import type { Bookmark } from "../../graph/assembly.js";
import { type Place, pathOf } from "../../graph/place.js";
import type { NameTable, XmlName } from "../names.js";
import {
  prefixOf,
  SCAN_NAMESPACE,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
  XSI_NAMESPACE,
} from "../names.js";
import { isDeclaration } from "../nodes.js";
import { Bookmarks } from "./bookmarks.js";
import { Keeper } from "./keeping.js";

/** The options of a reading that the mapping itself heeds. */
export interface Settings {
  readonly strict?: boolean;
  readonly namespaces?: boolean;
  readonly processBadDocument?: boolean;
}

/** What a prefix is taken to mean where it is not resolved. */
const USUAL_NAMESPACES = new Map([
  ["xml", XML_NAMESPACE],
  ["xsi", XSI_NAMESPACE],
  ["scan", SCAN_NAMESPACE],
]);

/** The cursor of the present document or record, with the ways in which the mapping looks at it. */
export class Source extends Keeper {
  bookmarks!: Bookmarks;
  readonly isStrict: boolean;
  /** Whether a name may have a prefix and yet no namespace. */
  readonly isLax: boolean;

  constructor(settings: Settings) {
    super(settings.namespaces !== false);
    this.isStrict = settings.strict === true;
    this.isLax = !this.hasNamespaces || settings.processBadDocument === true;
  }

  /** Starts on a document, or on a match of `select`. */
  begin(cursor: Cursor, isMatch: boolean): void {
    this.on(cursor).bookmarks = new Bookmarks(cursor, isMatch);
  }

  fail(fault: Fault, place: Place | undefined, bookmark?: Bookmark): never {
    throw new MappingError(fault, pathOf(place), this.bookmarks.locate(bookmark));
  }

  /** Whether the element under the cursor is known only by the name as it is written. */
  get isUnresolved(): boolean {
    if (!this.isLax) return false;
    return !this.hasNamespaces || (this.cursor.prefix !== "" && this.cursor.namespaceURI === null);
  }

  /** The entry for the element under the cursor. `inherited` is the namespace of its parent. */
  find<Entry extends { readonly name: XmlName }>(
    table: NameTable<Entry>,
    inherited: string | null,
  ): Entry | undefined {
    const { cursor } = this;
    if (this.isUnresolved) return table.findAsWritten(cursor.name);
    return table.find(cursor.localName, cursor.namespaceURI, inherited);
  }

  /** The namespace of an attribute, or else the one that its prefix usually has. */
  attributeNamespace(index: number): string | null {
    const uri = this.cursor.attributeNamespaceURI(index);
    if (uri !== null || !this.isLax) return uri;
    const name = this.cursor.attributeName(index);
    return isDeclaration(name) ? XMLNS_NAMESPACE : (USUAL_NAMESPACES.get(prefixOf(name)) ?? null);
  }

  skipElement(): void {
    if (this.cursor.enter()) this.cursor.exit();
  }
}
