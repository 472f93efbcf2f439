import { isXmlNCName } from "@scan/core";
import { indenter, minimalizer, Writer } from "@scan/xml-writer";
import { badValue } from "../errors.js";
import { type Captured, Pointer, refuse, Snapshot, Stored } from "../graph/snapshot.js";
import { subjectOf } from "../publications/publisher.js";
import { OptionalType } from "../types/composites.js";
import { addEscapes, needsEscapes } from "./escapes.js";
import { type ElementRule, type Form, Group, type Layout } from "./layout.js";
import { type NameTable, SCAN_NAMESPACE, type XmlName, XSI_NAMESPACE, xmlName } from "./names.js";
import { planOf, type TextRule } from "./plan.js";
import { Prefixes } from "./prefixes.js";

/** Options of `toXml`. */
export interface ToXmlOptions {
  /** The name of the root. By default that of the class, which reading does not depend on. */
  readonly name?: string;
  /** The namespace of the root, and so of every element below that names none. */
  readonly namespace?: string | null;
  /** Indents by this text, such as two spaces. No value is changed by it. */
  readonly indent?: string;
  /** Starts with an XML declaration that says UTF-8. */
  readonly declaration?: boolean;
  /**
   * What to do with characters that XML forbids. `"escape"`, the default, keeps them in a form that
   * only `fromXml` knows. The others are those of the writer.
   */
  readonly invalidCharacters?: "escape" | "error" | "replace" | "drop";
}

/** Writes the content of an element. It yields that of each object inside, to keep the stack flat. */
type Steps = Generator<Steps, void, undefined>;

/** The element whose children are being written. */
interface Parent {
  readonly namespace: string | null;
  readonly elementRules: NameTable<ElementRule>;
}

/** The text of an attribute or of an object's element, or `undefined` if the value is absent. */
function textOf({ values, place }: Stored, { slot, publication }: TextRule): string | undefined {
  const spell = (item: Captured): string => String(item instanceof Pointer ? item.id : item);
  const value = values[slot];
  if (!Array.isArray(value)) return value === undefined ? undefined : spell(value);
  const items = value.map(spell);
  const key = items.findIndex((item) => !/^[^ \t\r\n]+$/.test(item));
  if (key < 0) return items.join(" ");
  const fault = badValue(
    "an item that is not empty and has no blanks, which part items",
    items[key],
  );
  refuse(fault, { parent: { parent: place, key: publication.name }, key });
}

class GraphWriter {
  readonly #writer: Writer;
  readonly #prefixes: Prefixes;
  readonly #escapes: boolean;

  constructor(writer: Writer, prefixes: Prefixes, escapes: boolean) {
    this.#writer = writer;
    this.#prefixes = prefixes;
    this.#escapes = escapes;
  }

  write({ root, hasPointers }: Snapshot, { namespace = null, local }: XmlName): void {
    this.#start(namespace, local, root);
    for (const [uri, prefix] of this.#prefixes.declared) {
      this.#writer.writeAttribute(`xmlns:${prefix}`, uri);
    }
    if (hasPointers) this.#writer.writeAttribute("xmlns:scan", SCAN_NAMESPACE);
    const open = [this.#object(root, namespace)];
    while (open.length > 0) {
      const inner = open[open.length - 1].next().value;
      if (inner) open.push(inner);
      else open.pop();
    }
    this.#writer.closeElement();
  }

  #start(uri: string | null, local: string, value: Captured): void {
    const mixed = value instanceof Stored && planOf(value.shape).text !== undefined;
    this.#writer.startElementNS(uri, this.#prefixes.elementName(uri, local), { mixed });
  }

  #attribute(uri: string | null, local: string, value: string): void {
    this.#writer.writeAttributeNS(uri, this.#prefixes.attributeName(uri, local), value);
  }

  #mark(local: string, value: string | number): void {
    this.#attribute(SCAN_NAMESPACE, local, String(value));
  }

  /** Marks the open element if one of its texts needs escapes. Gives what to pass them all through. */
  #escaperFor(texts: readonly (string | undefined)[]): (text: string) => string {
    if (!this.#escapes || !texts.some((text) => text && needsEscapes(text))) return String;
    this.#mark("escaped", "true");
    return addEscapes;
  }

  *#object(stored: Stored, namespace: string | null): Steps {
    const { attributes, text: textRule, members, elementRules } = planOf(stored.shape);
    const texts = attributes.map((rule) => textOf(stored, rule));
    const ownText = textRule && textOf(stored, textRule);
    if (stored.id !== 0) this.#mark("id", stored.id);
    const escaped = this.#escaperFor([...texts, ownText]);
    for (const [index, { name }] of attributes.entries()) {
      const text = texts[index];
      if (text !== undefined) this.#attribute(name.namespace ?? null, name.local, escaped(text));
    }
    if (ownText) this.#writer.writeText(escaped(ownText));
    else if (ownText === "" && textRule?.publication.type instanceof OptionalType) {
      this.#mark("text", "empty");
    }
    const parent = { namespace, elementRules };
    for (const { slot, layout } of members) yield* this.#value(parent, layout, stored.values[slot]);
  }

  *#value(parent: Parent, layout: Layout, value: Captured): Steps {
    if (value === undefined) return;
    const items = layout.repeats ? (value as Captured[]) : [value];
    if (items.length === 0 && layout.type instanceof OptionalType) {
      this.#startChild(parent, layout.forms[0], undefined);
      this.#mark("list", "empty");
      this.#writer.closeElement();
    }
    for (const item of items) {
      const variant = item instanceof Stored || item instanceof Pointer ? item.variant : undefined;
      const form = layout.forms.find(({ content }) => content === variant) ?? layout.forms[0];
      const namespace = this.#startChild(parent, form, item);
      if (item === undefined) this.#attribute(XSI_NAMESPACE, "nil", "true");
      else if (form.content instanceof Group) {
        const { layout: inner, elements } = form.content;
        yield* this.#value({ namespace, elementRules: elements }, inner, item);
      } else if (item instanceof Stored) yield this.#object(item, namespace);
      else if (item instanceof Pointer) this.#mark("ref", item.id);
      else if (item !== "")
        this.#writer.writeText(this.#escaperFor([item as string])(item as string));
      this.#writer.closeElement();
    }
  }

  /** Gives the child's namespace: its own, or else its parent's unless a namesake has claimed that. */
  #startChild({ namespace, elementRules }: Parent, form: Form, value: Captured): string | null {
    const { local, namespace: own } = form.name;
    const inherits =
      own === undefined && elementRules.find(local, namespace, namespace)?.form === form;
    const uri = inherits ? namespace : (own ?? null);
    this.#start(uri, local, value);
    return uri;
  }
}

/**
 * The published properties of an object, and of all that it owns, as an XML document.
 * Throws a `ValueError` for a value that would not read back as it is.
 */
export function toXml(object: object, options: ToXmlOptions = {}): string {
  const { indent, invalidCharacters = "escape" } = options;
  const snapshot = new Snapshot(subjectOf(object), (type, value) => type.print(value));
  const className = snapshot.root.shape.name;
  const name = options.name ?? (isXmlNCName(className) ? className : "object");
  const root = xmlName("The root", name, options.namespace);
  const plans = new Set(Array.from(snapshot.objects, ({ shape }) => planOf(shape)));

  const escapes = invalidCharacters === "escape";
  const writer = new Writer(undefined, {
    printer: indent === undefined ? minimalizer : indenter(indent),
    invalidCharacters: escapes ? "error" : invalidCharacters,
  });
  if (options.declaration) writer.writeXMLDeclaration({ version: "1.0", encoding: "UTF-8" });
  new GraphWriter(writer, new Prefixes(root, plans), escapes).write(snapshot, root);
  writer.end();
  return writer.toString();
}
