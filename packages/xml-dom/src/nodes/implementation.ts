// biome-ignore-all lint/complexity/noArguments: only their count tells a missing one from `undefined`
import { requireArguments } from "../errors.js";
import { checkQualifiedName, XHTML_NAMESPACE } from "../names.js";
import { Document, defaultDocument, XMLDocument } from "./document.js";
import { DocumentType } from "./document-type.js";
import { checkNode, isDoctype } from "./kinds.js";

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

/** Makes documents and doctypes. */
export class DOMImplementation {
  readonly #document: Document;

  constructor(document: Document = defaultDocument()) {
    this.#document = document;
  }

  createDocumentType(name: string, publicId = "", systemId = ""): DocumentType {
    requireArguments("createDocumentType", 1, arguments.length);
    return new DocumentType(this.#document, {
      name: checkQualifiedName(name),
      publicId: String(publicId ?? ""),
      systemId: String(systemId ?? ""),
      internalSubset: null,
      entities: new Map(),
      notations: new Map(),
      attributeDefaults: new Map(),
      processingInstructions: [],
    });
  }

  /** A document with this doctype and root element. With a `null` or `""` name it has no root. */
  createDocument(
    namespace: string | null,
    qualifiedName: string | null,
    doctype: DocumentType | null = null,
  ): Document {
    if (doctype !== null) {
      checkNode(doctype);
      if (!isDoctype(doctype)) throw new TypeError("Expected a DocumentType");
    }
    const document = new XMLDocument();
    if (namespace === XHTML_NAMESPACE) document._contentType = "application/xhtml+xml";
    if (namespace === SVG_NAMESPACE) document._contentType = "image/svg+xml";
    // Made apart, so that a bad name leaves the doctype where it was.
    const root = qualifiedName ? new Document().createElementNS(namespace, qualifiedName) : null;
    if (doctype !== null) document.appendChild(doctype);
    if (root !== null) document.appendChild(root);
    return document;
  }

  /** Always true, as the standard says. */
  hasFeature(_feature?: string, _version?: string | null): boolean {
    return true;
  }
}
