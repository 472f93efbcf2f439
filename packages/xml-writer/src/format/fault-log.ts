import { type NodeView, XmlError, type XmlErrorCode } from "@scan/xml-cursor";
import type { FormatOptions } from "./options.js";

/** Whether the fault lies in the value of an entity. It is then placed at the reference. */
export function isInEntity({ reason }: XmlError): boolean {
  return /, in entity "[^"]*"$/.test(reason);
}

/** Hears the reader's warnings on their way to the caller, to tell which nodes were repaired. */
export class FaultLog {
  readonly #options: FormatOptions;
  /** Those that no node has reached yet. */
  #pending: XmlError[] = [];

  constructor(options: FormatOptions) {
    this.#options = options;
  }

  readonly hear = (warning: XmlError): void => {
    const { file, onWarning } = this.#options;
    // A fault in an external entity has an offset in that file.
    if (warning.position.file === file) this.#pending.push(warning);
    onWarning?.(warning);
  };

  /** The faults in the node's source, or `undefined` if there are none. Ask once for each node. */
  take(node: NodeView): XmlError[] | undefined {
    if (this.#pending.length === 0) return undefined;
    const { position, endOffset } = node;
    const pending = this.#pending;
    // A fault on the border may belong to either neighbour.
    this.#pending = pending.filter((fault) => fault.position.offset >= endOffset);
    // The end of an entity is checked only after its last node.
    const own = pending.filter((fault) => {
      const { offset } = fault.position;
      return offset <= endOffset && (offset >= position.offset || isInEntity(fault));
    });
    return own.length > 0 ? own : undefined;
  }

  /** Tells the caller that the output lacks something of `node`. */
  reportLoss(code: XmlErrorCode, reason: string, node: NodeView): void {
    const { position, excerpt } = node.locate();
    const warning = new XmlError(code, reason, position, excerpt);
    warning.losesData = true;
    this.#options.onWarning?.(warning);
  }
}
