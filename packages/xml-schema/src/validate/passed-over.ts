import { detach, trimXmlBlanks } from "@scan/core";
import type { NodeView } from "@scan/xml-cursor";

const MOST_VALUES = 10_000;
const LONGEST_VALUE = 256;

/**
 * The values in elements that could not be validated for an error. Any may have been an ID or a
 * key, so a reference to it is no further error.
 */
export class PassedOver {
  #values: Set<string> | undefined = undefined;

  note(node: NodeView): void {
    if (node.kind === "text") this.#add(node.content);
    else if (node.kind === "elementStart") {
      for (let index = 0; index < node.attributeCount; index++)
        this.#add(node.attributeValue(index));
    }
  }

  mayHave(value: string): boolean {
    const values = this.#values;
    return (
      values !== undefined && (values.size === MOST_VALUES || values.has(trimXmlBlanks(value)))
    );
  }

  #add(text: string): void {
    this.#values ??= new Set();
    if (this.#values.size === MOST_VALUES || text.length > LONGEST_VALUE) return;
    this.#values.add(detach(trimXmlBlanks(text)));
  }
}
