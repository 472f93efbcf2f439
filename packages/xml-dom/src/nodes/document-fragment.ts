import { IdIndex, isAnyId } from "../tree/ids.js";
import { replaceText, textBelow } from "../tree/text.js";
import { DOCUMENT_FRAGMENT_NODE } from "./constants.js";
import { Container } from "./container.js";
import { type Document, defaultDocument } from "./document.js";
import type { Element } from "./element.js";

/** A list of nodes. Inserting it inserts them and leaves it empty. */
export class DocumentFragment extends Container {
  constructor(document: Document = defaultDocument()) {
    super();
    this._document = document;
    this._firstLink = null;
    this._lastLink = null;
    this._childNodes = null;
  }

  get nodeType(): 11 {
    return DOCUMENT_FRAGMENT_NODE;
  }

  get nodeName(): string {
    return "#document-fragment";
  }

  override get textContent(): string {
    return textBelow(this);
  }

  override set textContent(value: string | null) {
    replaceText(this, value);
  }

  /** The first element with this `id` or `xml:id`, or this value in an attribute of type ID. */
  getElementById(id: string): Element | null {
    return new IdIndex(this, isAnyId).find(String(id));
  }

  /** @internal */
  _copy(document: Document): DocumentFragment {
    return new DocumentFragment(document);
  }

  /** @internal */
  _equals(): boolean {
    return true;
  }
}
