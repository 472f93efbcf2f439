/** An attribute as a name and a value. */
export type AttributePair = readonly [name: string, value: string];

/** The accessors of a node that the canonical form needs. */
export interface CanonicalNode {
  readonly kind: string;
  readonly name: string;
  readonly content: string;
  readonly attributeCount: number;
  readonly docType?: {
    readonly processingInstructions: Iterable<{ readonly target: string; readonly data: string }>;
  };
  attributeName(index: number): string;
  attributeValue(index: number): string;
}

/** Anything that reads like a cursor. */
export interface CanonicalCursor extends CanonicalNode {
  read(): boolean;
}

const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

function escapeData(data: string): string {
  return data.replace(/[&<>"\t\n\r]/g, (char) => ESCAPES[char]);
}

/**
 * Builds the canonical form that the W3C conformance suite uses for its expected outputs: no
 * declaration, doctype or comments, both tags of each element, and attributes sorted by name.
 */
export class CanonicalWriter {
  #output = "";

  start(name: string, attributes: Iterable<AttributePair>): void {
    const sorted = [...attributes].sort(([a], [b]) => (a < b ? -1 : 1));
    const written = sorted.map(([key, value]) => ` ${key}="${escapeData(value)}"`);
    this.#output += `<${name}${written.join("")}>`;
  }

  end(name: string): void {
    this.#output += `</${name}>`;
  }

  text(text: string): void {
    this.#output += escapeData(text);
  }

  instruction(target: string, data: string): void {
    this.#output += `<?${target} ${data}?>`;
  }

  /** Adds the node that a cursor stands on, or that a SAX handler was given. */
  node(node: CanonicalNode): void {
    switch (node.kind) {
      case "elementStart":
        this.start(node.name, attributePairs(node));
        break;
      case "elementEnd":
        this.end(node.name);
        break;
      case "text":
      case "cdata":
        this.text(node.content);
        break;
      case "processingInstruction":
        this.instruction(node.name, node.content);
        break;
      case "doctype":
        for (const { target, data } of node.docType?.processingInstructions ?? []) {
          this.instruction(target, data);
        }
    }
  }

  toString(): string {
    return this.#output;
  }
}

function attributePairs(node: CanonicalNode): AttributePair[] {
  return Array.from({ length: node.attributeCount }, (_, index) => [
    node.attributeName(index),
    node.attributeValue(index),
  ]);
}

/** The canonical form of the cursor's current node and of all that it has yet to read. */
export function canonical(cursor: CanonicalCursor): string {
  const writer = new CanonicalWriter();
  do writer.node(cursor);
  while (cursor.read());
  return writer.toString();
}
