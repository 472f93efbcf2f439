import { type NodeView, XmlError } from "@scan/xml-cursor";
import type { BaseWriter } from "../base-writer.js";
import { NodeCopier } from "../copy/cursor.js";
import type { TagSource } from "../copy/tag.js";
import { WriterError } from "../errors.js";
import { ExpandedNames } from "../markup/expanded-names.js";
import { declarationProblem, XMLNS_NAMESPACE } from "../markup/scope.js";
import { type FaultLog, isInEntity } from "./fault-log.js";

/** A start tag with only the attributes at `indices`. */
function withAttributes(node: NodeView, indices: number[]): TagSource {
  return {
    namespaceURI: node.namespaceURI,
    attributeCount: indices.length,
    attributeName: (index) => node.attributeName(indices[index]),
    attributeValue: (index) => node.attributeValue(indices[index]),
    attributeNamespaceURI: (index) => node.attributeNamespaceURI(indices[index]),
    attributeSpecified: (index) => node.attributeSpecified(indices[index]),
    attributeParts: (index) => node.attributeParts(indices[index]),
  };
}

/** Copies what recovery has read, and mends what that leaves ill-formed. */
export class RepairingCopier extends NodeCopier {
  /** Those of the node that is being copied. */
  #faults: XmlError[] | undefined = undefined;
  readonly #log: FaultLog;
  /** How many elements that stand beside the root are open. */
  #strayDepth = 0;
  #hasSoundDoctype = false;
  /** The references before this offset have been written, or else expanded. */
  #keptEnd = 0;
  #expandedEnd = 0;

  constructor(writer: BaseWriter, log: FaultLog) {
    super(writer);
    this.#log = log;
  }

  override copy(node: NodeView): void {
    this.#faults = this.#log.take(node);
    if (this.#isBesideRoot(node)) {
      // The reader takes broken markup for text, and does not count that as a loss.
      if (
        this.#strayDepth === 0 &&
        node.kind === "text" &&
        !node.isCDATA &&
        node.source[0] === "<"
      ) {
        this.#log.reportLoss(
          "text-outside-root",
          "Broken markup beside the root is left out",
          node,
        );
      }
      return;
    }
    if (node.kind === "document") this.#hasSoundDoctype = false;
    else if (this.#hasSoundDoctype) this.#decideOnReferences(node);
    super.copy(node);
    const expands = node.docType !== undefined && !this.keepsReferences;
    this.hasRepaired = this.#faults !== undefined || expands;
  }

  /** A subset that cannot be mended is left out. Its entities and defaults are then spelt out. */
  protected override onDocType(node: NodeView): void {
    const { docType } = node;
    if (!docType) return;
    const isCut = this.#faults?.some(({ code }) => code === "malformed-doctype");
    this.#hasSoundDoctype = !isCut && succeeds(() => super.onDocType(node));
    if (this.#hasSoundDoctype) return;
    const noSubset = { internalSubset: null, attributeDefaults: new Map() };
    succeeds(() => this.markup.prolog.copyDoctype(docType, noSubset));
    this.#log.reportLoss("malformed-doctype", "The doctype's faulty part is left out", node);
  }

  protected override onElementStart(node: NodeView): void {
    super.onElementStart(
      node,
      this.#faults ? withAttributes(node, this.#soundAttributes(node)) : node,
    );
  }

  protected override onComment(text: string): void {
    super.onComment(text.replace(/-(?=-|$)/g, "- "));
  }

  #isBesideRoot(node: NodeView): boolean {
    const { depth, hasContent, settings } = this.markup;
    if (depth > 0 || settings.fragment) return false;
    const { kind } = node;
    if (kind === "elementStart" && hasContent) this.#strayDepth++;
    else if (kind === "elementEnd") this.#strayDepth--;
    else if (kind === "text" || kind === "cdata") {
      return this.#strayDepth > 0 || node.isCDATA || !node.isBlank || node.source.includes("&");
    } else return this.#strayDepth > 0;
    return true;
  }

  /** A reference to a faulty entity would leave the fault in the output, so it is expanded. */
  #decideOnReferences(node: NodeView): void {
    const fault = this.#faults?.find(isInEntity);
    const hasEntity = node.inEntity || node.textParts !== undefined;
    if (fault && fault.position.offset < this.#keptEnd) {
      const reason = `${fault.reason}; this can be repaired only with "expandEntities"`;
      throw new XmlError(fault.code, reason, fault.position, fault.excerpt);
    }
    this.keepsReferences = !fault && !(hasEntity && node.position.offset < this.#expandedEnd);
    if (node.textParts === undefined) return;
    if (this.keepsReferences) this.#keptEnd = node.endOffset;
    else this.#expandedEnd = node.endOffset;
  }

  /** All but declarations that bind nothing, and repeats under another prefix. */
  #soundAttributes(node: NodeView): number[] {
    const seen = new ExpandedNames();
    return Array.from({ length: node.attributeCount }, (_, index) => index).filter((index) => {
      const uri = node.attributeNamespaceURI(index);
      const localName = node.attributeLocalName(index);
      if (uri === XMLNS_NAMESPACE) {
        const prefix = node.attributePrefix(index) === "" ? "" : localName;
        return !declarationProblem(prefix, node.attributeValue(index), this.markup.escaper.isXml11);
      }
      if (uri === null) return true;
      if (seen.has(localName, uri)) return false;
      seen.add(localName, uri);
      return true;
    });
  }
}

/** Whether the writer takes what `write` gives it. A character that the encoding lacks still throws. */
function succeeds(write: () => void): boolean {
  try {
    write();
    return true;
  } catch (error) {
    if (error instanceof WriterError && error.code !== "unencodable-character") return false;
    throw error;
  }
}
