// The validity constraints of XML 1.0 on a document's content, in one pass.
import type { Declarations, DocType, NodeView, XmlError } from "@scan/xml-cursor";
import { openUnexpected, reportMissing, reportText } from "../validate/children.js";
import { OpenElements } from "../validate/open-elements.js";
import { References } from "../validate/references.js";
import { type Place, Report } from "../validate/report.js";
import type { Reader, Validator } from "../validate/run.js";
import { quote } from "../wording.js";
import { hasCharacterReference } from "./as-written.js";
import { declarationFaults } from "./declaration-faults.js";
import { checkAttributes, checkStandaloneAttributes } from "./dtd-attributes.js";
import { type ElementType, ElementTypes } from "./element-types.js";

const TEXT_RULES = { empty: "none", children: "blanks", mixed: "any", any: "any" } as const;
const SKIPPED = /, so it is skipped$/;
const LOADING_HINT = 'give it by "sysEntityLoader", or map it in "catalog"';

export class DtdValidator implements Validator {
  readonly report: Report;
  readonly #open = new OpenElements<ElementType>();
  readonly #references: References;
  readonly #hasNamespaces: boolean;
  #types: ElementTypes | undefined = undefined;
  #rootName = "";
  #isStandalone = false;
  /** Set when the DTD is missing or not whole. Every further error might then be false. */
  #hasGivenUp = false;
  /** The warnings from inside the DTD, which mean something else if it is not whole. */
  readonly #earlyWarnings: [reason: string, place: Place][] = [];

  constructor(maxErrors: number | undefined, hasNamespaces: boolean) {
    this.report = new Report(this.#open);
    this.report.begin(maxErrors);
    this.#references = new References(this.report);
    this.#hasNamespaces = hasNamespaces;
  }

  /** Takes the cursor's warning of an entity that it could not expand. */
  onUnresolved({ reason, position, excerpt }: XmlError): void {
    if (this.#hasGivenUp) return;
    const [words, place] = [
      reason.replace(SKIPPED, ""),
      { position, excerpt, path: this.#open.path },
    ];
    if (this.#types) this.report.addAt("undeclared-entity", words, place);
    else this.#earlyWarnings.push([words, place]);
  }

  consume(cursor: Reader): void {
    do {
      const { kind } = cursor;
      if (kind === "document") this.#restart();
      else if (this.#hasGivenUp) continue;
      else if (kind === "elementStart") this.#start(cursor);
      else if (kind === "elementEnd") this.#end(cursor);
      else if (kind === "doctype") this.#takeDoctype(cursor);
      else if (this.#open.top.text === "none") this.#refuseContent(cursor);
      else if (kind === "text" && this.#open.top.text === "blanks") this.#checkBlanks(cursor);
    } while (!this.report.isFull && cursor.read());
  }

  #restart(): void {
    this.#types = undefined;
    this.#hasGivenUp = false;
  }

  #giveUp(reason: string, place: Place): void {
    this.report.addAt("missing-dtd", reason, place);
    this.#hasGivenUp = true;
  }

  #takeDoctype(node: NodeView): void {
    const { name, systemId, declarations } = node.docType as DocType & {
      declarations: Declarations;
    };
    const warnings = this.#earlyWarnings.splice(0);
    if (!declarations.isComplete) {
      const here = this.report.locate(node);
      // A warning at another place names the parameter entity that is missing.
      const elsewhere = warnings.find(
        ([, { position }]) => position.offset !== here.position.offset,
      );
      const [reason, place] = elsewhere ?? [
        `The DTD ${quote(systemId ?? name)} was not loaded`,
        here,
      ];
      this.#giveUp(`${reason}; ${LOADING_HINT}`, place);
      return;
    }
    for (const [reason, place] of warnings) this.report.addAt("undeclared-entity", reason, place);
    this.#types = new ElementTypes(declarations, this.#hasNamespaces);
    this.#rootName = name;
    this.#isStandalone = node.standalone === true;
    for (const [reason, position] of declarationFaults(declarations, this.#types)) {
      this.report.addAt("invalid-dtd", reason, { position, excerpt: "", path: "" });
    }
  }

  #start(node: NodeView): void {
    const types = this.#types;
    if (!types) {
      this.#giveUp("The document has no doctype to be validated against", this.report.locate(node));
      return;
    }
    const { report } = this;
    const errorCount = report.errors.length;
    const type = this.#openChild(node, types);
    const frame = this.#open.top;
    frame.declaration = type;
    if (!type?.declaration) {
      const reason = `The DTD declares no element ${quote(node.name)}`;
      if (report.errors.length === errorCount) report.add("undeclared-element", reason, node);
      report.passedOver.note(node);
      frame.state = types.anything;
      frame.text = "any";
      return;
    }
    frame.state = types.startOf(type, type.declaration);
    frame.text = TEXT_RULES[type.declaration.content];
    checkAttributes(type, node, report, this.#references);
    if (this.#isStandalone) checkStandaloneAttributes(type, node, report);
  }

  /** Checks that the element may stand here, opens it, and returns its type. */
  #openChild(node: NodeView, types: ElementTypes): ElementType | undefined {
    const open = this.#open;
    const parent = open.top;
    const { name } = node;
    const move = parent.state?.next(null, name);
    if (move) {
      parent.state = move.target;
      open.push(node.name, move.slot);
      if (move.term?.kind === "element") return move.term;
    } else if (parent.state) openUnexpected(open, { namespace: null, name }, node, this.report);
    else {
      if (parent.text === "none") this.#refuseContent(node);
      open.push(node.name, -1);
      if (open.depth === 1 && name !== this.#rootName) {
        const reason = `The root is ${quote(name)}, but the doctype names ${quote(this.#rootName)}`;
        this.report.add("unexpected-element", reason, node);
      }
    }
    return types.get(name);
  }

  #end(node: NodeView): void {
    const open = this.#open;
    const { state } = open.top;
    if (state && !state.isFinal) reportMissing(state, node, this.report);
    open.pop();
    if (open.depth === 0) this.#references.finish();
  }

  /** An `EMPTY` element cannot even hold a comment, or a reference to an empty entity. */
  #refuseContent(node: NodeView): void {
    const frame = this.#open.top;
    if (node.kind === "text" && node.content !== "") {
      reportText(frame, "must be empty", node, this.report);
      return;
    }
    const isElement = node.kind === "elementStart";
    const found = isElement ? `the child ${quote(node.name)}` : quote(node.source);
    const reason = `The element ${quote(frame.name)} must be empty, but has ${found}`;
    this.report.add(isElement ? "unexpected-element" : "unexpected-text", reason, node);
    frame.text = "any";
  }

  #checkBlanks(node: NodeView): void {
    const frame = this.#open.top;
    if (!node.isBlank) reportText(frame, "may hold only elements", node, this.report);
    else if (node.isCDATA || hasCharacterReference(node)) {
      const rule = "may hold only elements and plain white space";
      const found = node.isCDATA ? "a CDATA section" : "a character reference";
      this.report.add(
        "unexpected-text",
        `The element ${quote(frame.name)} ${rule}, but has ${found}`,
        node,
      );
      frame.text = "any";
    } else if (
      this.#isStandalone &&
      frame.declaration?.declaration?.isExternal &&
      node.content !== ""
    ) {
      const reason = `The document is standalone, but only an external declaration says that white space in ${quote(frame.name)} means nothing`;
      this.report.add("not-standalone", reason, node);
    }
  }
}
