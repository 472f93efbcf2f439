import { detach } from "@scan/core";
import type { NodeView } from "@scan/xml-cursor";
import type { Role } from "../datatypes/simple-type.js";
import { quote } from "../wording.js";
import type { Place, Report } from "./report.js";

/** Checks the values that are IDs, that refer to IDs, or that name entities. */
export class References {
  readonly #report: Report;
  #ids = new Set<string>();
  /** The first reference to each ID that has not come yet. */
  readonly #awaited = new Map<string, Place>();

  constructor(report: Report) {
    this.#report = report;
  }

  /** `attribute` is the index of the attribute of `node` that has the value, or -1. */
  note(role: Role, value: string, node: NodeView, attribute: number): void {
    const report = this.#report;
    const key = detach(value);
    if (role === "ID") {
      const isRepeat = this.#ids.size === this.#ids.add(key).size;
      if (isRepeat)
        report.add("duplicate-id", `The ID ${quote(value)} is already in use`, node, attribute);
      else if (this.#awaited.size > 0) this.#awaited.delete(key);
    } else if (role === "IDREF") {
      if (this.#ids.has(key) || this.#awaited.has(key)) return;
      this.#awaited.set(key, report.locate(node, attribute));
    } else if (!node.docType?.entities.get(value)?.notationName) {
      const reason = `The DTD declares no unparsed entity ${quote(value)}`;
      report.add("undeclared-entity", reason, node, attribute);
    }
  }

  /** Call this at the end of the root. */
  finish(): void {
    if (this.#ids.size > 0) this.#ids = new Set();
    if (this.#awaited.size === 0) return;
    for (const [key, place] of this.#awaited) {
      if (this.#report.passedOver.mayHave(key)) continue;
      this.#report.addAt("unknown-id", `No element has the ID ${quote(key)}`, place);
    }
    this.#awaited.clear();
  }
}
