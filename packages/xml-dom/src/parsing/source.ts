import type { CursorOptions, NodeView } from "@scan/xml-cursor";
import type { RecordedSource, Recording } from "@scan/xml-cursor/recording";
import type { Document, XmlDeclaration } from "../nodes/document.js";
import type { Node } from "../nodes/node.js";

/** What a document was parsed from, as far as writing it back needs to know. */
export class DocumentSource {
  /** The encoding that the bytes were read in, or `undefined` for a string. */
  readonly encoding: string | undefined;
  readonly hasByteOrderMark: boolean;
  /** The declaration as it was read. */
  readonly xmlDeclaration: XmlDeclaration | null;
  readonly codecs: CursorOptions["codecs"];
  /** Set if the document was parsed with `lossless: true`. */
  readonly lossless: LosslessSource | undefined;

  /** @internal */
  constructor(
    view: NodeView,
    document: Document,
    codecs: CursorOptions["codecs"],
    lossless: LosslessSource | undefined,
  ) {
    this.encoding = view.inputEncoding;
    this.hasByteOrderMark = view.hasByteOrderMark;
    this.xmlDeclaration = document.xmlDeclaration && { ...document.xmlDeclaration };
    this.codecs = codecs;
    this.lossless = lossless;
  }

  /** The recording that describes an element or document, for as long as nothing in it has changed. */
  recordingOf(parent: Node): Recording | undefined {
    return parent._recorded?.recording;
  }

  /** The record of a node for which `recordingOf` gives a recording. */
  recordOf(parent: Node): number {
    return parent._record;
  }
}

/** The text of a document, and which part of it each node came from. `serialize` copies from it. */
export class LosslessSource {
  readonly recording: Recording;
  /** The input, and where each record stands in it. */
  readonly ranges: RecordedSource;
  /** Whether recovery mended a fault, so that the text is not well-formed. */
  readonly isRepaired: boolean;

  /** @internal */
  constructor(recording: Recording, isRepaired: boolean) {
    this.recording = recording;
    this.ranges = recording.source as RecordedSource;
    this.isRepaired = isRepaired;
  }

  /** The record that a node of this document, or the one it is a clone of, came from; or -1. */
  recordOf(node: Node): number {
    return node._record;
  }

  /** Whether an element or document is a parsed one in which nothing has changed. */
  isUnchanged(parent: Node): boolean {
    return parent._recorded !== null;
  }
}
