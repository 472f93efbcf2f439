import { indenter, minimalizer, Writer } from "@scan/xml-writer";
import { misuse } from "../../errors.js";
import { type Encoded, Opaque, Snapshot, type WriteOptions } from "../../graph/snapshot.js";
import type { Naming } from "../../types/prop-type.js";
import type { Rest } from "../../types/rest.js";
import type { ScalarType } from "../../types/scalars.js";
import { localOf, SCAN_NAMESPACE, XSI_NAMESPACE } from "../names.js";
import { planOf } from "../plan.js";
import { rootForms } from "../root.js";
import { GraphWriter, restOf } from "./graph-writer.js";
import { parseMarkup } from "./node-writer.js";
import { Prefixes } from "./prefixes.js";
import { TagWriter } from "./tag-writer.js";

/** Options of `toXml`. */
export interface ToXmlOptions<T extends object = object> extends WriteOptions<T> {
  /** The name of the root. By default the shape's, the one that `t.rest` has kept, or the class's. */
  readonly name?: string;
  /** The namespace of the root, and so of every element below that names none. */
  readonly namespace?: string | null;
  /** Indents by this text or this number of spaces. No value is changed by it. */
  readonly indent?: string | number;
  /** Starts with an XML declaration that says UTF-8. By default only if `t.rest` has kept one. */
  readonly declaration?: boolean;
  /**
   * What to do with characters that XML forbids. `"escape"` keeps them in a form that only `fromXml`
   * knows, and is the default unless `plain`. The others are those of the writer.
   */
  readonly invalidCharacters?: "escape" | "error" | "replace" | "drop";
}

function encode(type: ScalarType, value: unknown): Encoded {
  if (type.kind === "rest") return new Opaque(value);
  return type.kind === "xml" ? new Opaque(parseMarkup(value as string)) : type.print(value);
}

/** The name that the root was read with, for where no other is given. */
function keptName(rest: Rest | undefined): Naming {
  if (rest === undefined) return {};
  const { name, namespace } = rest;
  return { name: namespace ? name : localOf(name), namespace };
}

/** The namespaces for the root to declare. A whole document that was kept has its own. */
function rootNamespaces(snapshot: Snapshot, prefixes: Prefixes, rest: Rest | undefined): string[] {
  const namespaces = rest?.before === undefined ? [...prefixes.declared] : [];
  const hasNil = !rest?.before && snapshot.objects.some(({ values }) => values.includes(null));
  if (hasNil) namespaces.push(XSI_NAMESPACE);
  if (snapshot.hasPointers) namespaces.push(SCAN_NAMESPACE);
  return namespaces;
}

/**
 * An instance, or a plain object of the given `type`, with all that it owns, as an XML document.
 * Throws a `ValueError` for a value that would not read back as it is.
 */
export function toXml<T extends object>(object: NoInfer<T>, options: ToXmlOptions<T> = {}): string {
  const snapshot = new Snapshot(object, encode, options);
  const { indent, invalidCharacters = snapshot.isPlain ? "error" : "escape" } = options;
  const escapes = invalidCharacters === "escape";
  if (escapes && snapshot.isPlain) {
    throw misuse(
      "wrong-type",
      'invalidCharacters: "escape" writes a mark, so it needs plain: false',
    );
  }
  const rest = restOf(snapshot.root);
  const forms = rootForms(snapshot.type, options, keptName(rest));
  const form = forms.find(({ content }) => content === snapshot.root.variant) ?? forms[0];
  const prefixes = new Prefixes(form, new Set(snapshot.objects.map(({ shape }) => planOf(shape))));

  const writer = new Writer(undefined, {
    printer: indent === undefined ? minimalizer : indenter(indent),
    invalidCharacters: escapes ? "error" : invalidCharacters,
  });
  const tags = new TagWriter(writer, prefixes, indent !== undefined);
  // What was read from a file goes back with each node outside the root on a line of its own.
  const breakLine = (): unknown => indent === undefined && rest?.before && writer.writeText("\n");
  if (options.declaration ?? rest?.xmlVersion !== undefined) {
    const { xmlVersion: version = "1.0", standalone } = rest ?? {};
    writer.writeXMLDeclaration({ version, encoding: "UTF-8", standalone });
    breakLine();
  }
  for (const node of rest?.before ?? []) {
    tags.node(node, false);
    breakLine();
  }
  new GraphWriter(tags, snapshot, escapes).write(form, rootNamespaces(snapshot, prefixes, rest));
  for (const node of rest?.after ?? []) {
    breakLine();
    if (node !== "\n") tags.node(node, false);
  }
  return writer.end().toString();
}
