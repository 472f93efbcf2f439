import type { CanonicalNode } from "./canonical.js";

interface Place {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

/** The accessors of a node that a trace records. */
export interface TracedNode extends CanonicalNode {
  readonly prefix: string;
  readonly localName: string;
  readonly namespaceURI: string | null;
  readonly wholeContent: string;
  readonly depth: number;
  readonly position: Place;
  readonly endOffset: number;
  readonly selfClosing: boolean;
  readonly isCDATA: boolean;
  attributes(): readonly object[];
}

/** The parts of an XmlError that a trace records. */
export interface Fault {
  readonly code: string;
  readonly message: string;
  readonly position: Place;
}

/** All that one reading of a document showed. Equal inputs must give equal traces. */
export interface Trace {
  readonly nodes: string[];
  readonly warnings: string[];
  error?: string;
}

/** Everything that a node shows, in one line. */
export function describeNode(node: TracedNode): string {
  const { kind, name, prefix, localName, namespaceURI, content, wholeContent } = node;
  const { depth, position, endOffset, selfClosing, isCDATA } = node;
  return JSON.stringify([
    ...[kind, name, prefix, localName, namespaceURI, content, wholeContent, node.attributes()],
    ...[depth, position.line, position.column, position.offset, endOffset, selfClosing, isCDATA],
  ]);
}

/** An error's code, message and position. Its excerpt depends on how much input was at hand. */
export function describeFault({ code, message, position }: Fault): string {
  return `${code} at ${position.offset}: ${message}`;
}

/** Describes an XmlError, and throws any other error on. */
export function describeXmlError(error: unknown): string {
  if (error instanceof Error && error.name === "XmlError") {
    return describeFault(error as Error & Fault);
  }
  throw error;
}

/** Records what `read` reports, and the XmlError that ends it, if one does. */
export function record(
  read: (onNode: (node: TracedNode) => void, onWarning: (fault: Fault) => void) => void,
): Trace {
  const result: Trace = { nodes: [], warnings: [] };
  try {
    read(
      (node) => void result.nodes.push(describeNode(node)),
      (fault) => void result.warnings.push(describeFault(fault)),
    );
  } catch (error) {
    result.error = describeXmlError(error);
  }
  return result;
}

/** Reads the cursor that `open` gives to its end, and records it. */
export function trace(
  open: (onWarning: (fault: Fault) => void) => TracedNode & { read(): boolean },
): Trace {
  return record((onNode, onWarning) => {
    const cursor = open(onWarning);
    do onNode(cursor);
    while (cursor.read());
  });
}

/** The first place where two traces differ, in words, or undefined if they are equal. */
export function traceDifference(expected: Trace, actual: Trace): string | undefined {
  for (const part of ["error", "nodes", "warnings"] as const) {
    const [left, right] = [expected, actual].map((one) => [one[part]].flat());
    for (let index = 0; index < Math.max(left.length, right.length); index++) {
      if (left[index] === right[index]) continue;
      const [a, b] = [left[index], right[index]].map((line) => line?.slice(0, 400));
      return `${part}[${index}] differs\n  expected ${a}\n  actual   ${b}`;
    }
  }
  return undefined;
}
