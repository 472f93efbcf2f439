import type { CursorOptions, NodeView } from "@scan/xml-cursor";
import type { BaseWriter } from "../base-writer.js";
import { NodeCopier } from "../copy/cursor.js";
import { WriterError } from "../errors.js";
import { Keeper } from "../keep/keeper.js";
import { PieceCutter } from "../keep/pieces.js";
import { Reindenter } from "../keep/reindenter.js";
import { indentUnit } from "../layout/printer.js";
import type { Parts } from "../markup/references.js";
import type { WriterOptions } from "../options.js";
import { FaultLog } from "./fault-log.js";
import type { FormatOptions } from "./options.js";
import { RepairingCopier } from "./repairing-copier.js";

/** Takes the nodes of the input in order, and writes them formatted. */
export interface Formatter<W extends BaseWriter> {
  readonly writer: W;
  copy(node: NodeView): void;
  /** After the last node, and before the writer's `end`. */
  finish(): void;
}

/** Expands the references that the DTD, as far as it was read, leaves to the `entities` option. */
function expandSupplied(
  entities: NonNullable<FormatOptions["entities"]>,
  node: NodeView,
  parts: Parts,
): Parts {
  const resolved = [parts[0]];
  for (let index = 1; index < parts.length; index += 2) {
    const name = parts[index];
    const own = Object.hasOwn(entities, name)
      ? (entities as Record<string, string>)[name]
      : undefined;
    const text = entities instanceof Map ? entities.get(name) : own;
    if (text === undefined || node.docType?.entities.has(name))
      resolved.push(name, parts[index + 1]);
    else resolved[resolved.length - 1] += text + parts[index + 1];
  }
  return resolved;
}

/** What `format` and `formatAsync` share: how the input is read, and what its nodes go through. */
export class FormatJob {
  /** The options to read the input with. */
  readonly reading: CursorOptions;
  readonly #options: FormatOptions;
  readonly #log: FaultLog | undefined;

  constructor(options: FormatOptions) {
    this.#options = options;
    this.#log = options.processBadDocument ? new FaultLog(options) : undefined;
    this.reading = {
      ...options,
      // Blanks in mixed content are text, so the reader must not leave any out.
      skipBlankText: false,
      outerBlanks: options.keep === true,
      keepReferences: !options.expandEntities,
      onWarning: this.#log?.hear ?? options.onWarning,
    };
  }

  /** `document` is a view of the input, and `writing` has the options for `createWriter`. */
  begin<W extends BaseWriter>(
    document: NodeView,
    writing: WriterOptions,
    createWriter: (options: WriterOptions) => W,
  ): Formatter<W> {
    if (this.#options.keep) return this.#beginKeeping(document, writing, createWriter);
    const writer = createWriter(writing);
    const copier = this.#copier(writer, document);
    return { writer, copy: (node) => copier.copy(node), finish() {} };
  }

  #copier(writer: BaseWriter, document: NodeView): NodeCopier {
    // In recovery `entities` is a guess, which must not stand in for a DTD.
    if (this.#log) return new RepairingCopier(writer, this.#log);
    const { entities, keep } = this.#options;
    if (!entities || keep) return new NodeCopier(writer);
    return new NodeCopier(writer, (parts) => expandSupplied(entities, document, parts));
  }

  #beginKeeping<W extends BaseWriter>(
    document: NodeView,
    writing: WriterOptions,
    createWriter: (options: WriterOptions) => W,
  ): Formatter<W> {
    const { indent, printer, expandEntities } = this.#options;
    if (printer !== undefined || expandEntities) {
      const other = expandEntities ? "expandEntities" : "printer";
      throw new WriterError(
        "bad-option",
        `"keep" changes only indentation, so it cannot go with "${other}"`,
      );
    }
    const wanted = indent === undefined ? undefined : indentUnit(indent);
    const { encoding, codecs, fragment, namespaces, mixed } = writing;
    const cutter = new PieceCutter({ encoding, codecs, fragment, namespaces, mixed }, (speller) =>
      this.#copier(speller, document),
    );
    const reindenter = new Reindenter((printer) =>
      createWriter({ ...writing, printer, indent: undefined }),
    );
    const keeper = new Keeper(cutter, reindenter, wanted);
    return {
      writer: reindenter.writer as W,
      copy: (node) => keeper.copy(node),
      finish: () => keeper.finish(),
    };
  }
}
