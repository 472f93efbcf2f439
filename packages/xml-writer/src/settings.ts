import { isXmlName } from "@scan/core";
import { show, WriterError } from "./errors.js";
import { hasPlainAttributes, minimalizer, type Printer, withIndent } from "./layout/printer.js";
import type { Sink, WriterOptions } from "./options.js";
import { type Charset, charsetOf } from "./output/charset.js";
import type { Delivery } from "./output/output.js";
import { collectableCopy, decode } from "./output/utf8.js";

const DEFAULT_LOOKAHEAD = 64 * 1024;

/** A writer's options, checked and with the defaults filled in. */
export interface Settings {
  readonly printer: Printer;
  readonly hasPlainAttributes: boolean;
  /** Whether blanks in element-only content are the printer's to decide. */
  readonly indents: boolean;
  /** The names of elements whose blanks are not. */
  readonly mixed: ReadonlySet<string> | undefined;
  readonly lookahead: number;
  readonly charset: Charset;
  /** Whether a reader needs a declaration to tell the encoding. XML 1.0 §4.3.3. */
  readonly needsLabel: boolean;
  readonly fragment: boolean;
  readonly hasNamespaces: boolean;
  readonly invalidCharacters: NonNullable<WriterOptions["invalidCharacters"]>;
  /** Hands output to the sink, if there is one. */
  readonly deliver: Delivery | undefined;
}

/** The options that `format` has, beyond the public ones. */
export interface InternalOptions extends WriterOptions {
  /** Treats the printer as if it said `indents`. */
  readonly reindents?: boolean;
}

function refuse(option: string, expected: string, value: unknown): never {
  throw new WriterError("bad-option", `${option} must be ${expected}, not ${show(value)}`);
}

function byteDelivery(sink: Sink<Uint8Array>, charset: Charset, bom: boolean): Delivery {
  let mark = bom ? "\uFEFF" : "";
  return (utf8) => {
    const isReady = charset.name === "utf-8" && mark === "";
    const bytes = isReady ? collectableCopy(utf8) : charset.encode(mark + decode(utf8));
    mark = "";
    sink.write(bytes);
  };
}

export function resolveSettings(
  sink: Sink | Sink<Uint8Array> | null | undefined,
  options: InternalOptions,
): Settings {
  const { printer: given = minimalizer, indent, encoding, invalidCharacters = "error" } = options;
  const { lookahead = DEFAULT_LOOKAHEAD, mixed } = options;
  if (sink != null && typeof sink.write !== "function") {
    refuse("The sink, which comes before the options,", "an object with a write method", sink);
  }
  if (typeof given !== "object" || given === null) {
    refuse('"printer"', "an object, such as indenter() gives", given);
  }
  const printer = indent === undefined ? given : withIndent(given, indent);
  if (!["error", "replace", "drop"].includes(invalidCharacters)) {
    refuse('"invalidCharacters"', '"error", "replace" or "drop"', invalidCharacters);
  }
  if (typeof lookahead !== "number" || !(lookahead >= 0)) {
    refuse('"lookahead"', "a number from 0 up", lookahead);
  }
  if (
    mixed !== undefined &&
    !(Array.isArray(mixed) && mixed.every((one) => typeof one === "string"))
  ) {
    refuse('"mixed"', "an array of element names", mixed);
  }
  for (const name of mixed ?? []) {
    if (!isXmlName(name)) refuse('Each item of "mixed"', "the name of an element", name);
  }

  const charset = charsetOf(encoding ?? "utf-8", options.codecs);
  const isUtf16 = charset.name.startsWith("utf-16");
  const bom = options.bom ?? (isUtf16 || charset.name.startsWith("utf-32"));
  if (bom && charset.has?.(0xfeff) === false) {
    throw new WriterError("bad-option", `${charset.label} has no byte order mark`);
  }
  let deliver: Settings["deliver"];
  if (sink && encoding !== undefined)
    deliver = byteDelivery(sink as Sink<Uint8Array>, charset, bom);
  else if (sink) deliver = (utf8) => void (sink as Sink).write(decode(utf8));
  return {
    printer,
    hasPlainAttributes: hasPlainAttributes(printer),
    indents: options.reindents === true || printer.indents === true,
    mixed: mixed && new Set(mixed),
    lookahead: sink ? lookahead : Number.POSITIVE_INFINITY,
    charset,
    needsLabel: isUtf16 ? !bom : charset.name !== "utf-8" && charset.name !== "us-ascii",
    fragment: options.fragment === true,
    hasNamespaces: options.namespaces !== false,
    invalidCharacters,
    deliver,
  };
}
