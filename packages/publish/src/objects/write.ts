import {
  type BaseWriter,
  type StreamWriter,
  Writer,
  type WriterOptions,
  type XmlDeclaration,
} from "@scan/xml-writer";
import { ObjectWriter, type WriteObjectOptions } from "./object-writer.js";
import type { ObjectOptions } from "./options.js";

/** Options of `objectToXml`. Those of the writer are passed on, and those for reading ignored. */
export interface ObjectToXmlOptions extends ObjectOptions, Omit<WriterOptions, "mixed"> {
  /** Starts with an XML declaration: one with these fields, or with version 1.0 and the encoding. */
  readonly declaration?: boolean | XmlDeclaration;
}

/** How many values are written between two looks at whether the stream is full. */
const VALUES_PER_TURN = 256;

function writeAll(objects: ObjectWriter, value: object): void {
  try {
    objects.begin(value);
    if (!objects.run(Infinity)) objects.refuseAwaited();
  } catch (error) {
    objects.closeIterators();
    throw objects.locate(error);
  }
}

/**
 * Writes plain objects as a document: the inverse of `xmlToObject`. Throws a `WriterError` with the
 * path of a key that is no XML name, a cycle, or a value with no text form.
 *
 * ```ts
 * objectToXml({ a: { "@id": 1, b: ["x", "y"] } }); // <a id="1"><b>x</b><b>y</b></a>
 * ```
 */
export function objectToXml(value: object, options: ObjectToXmlOptions = {}): string {
  const writer = new Writer(undefined, { ...options, mixed: undefined });
  const { declaration, encoding = "UTF-8" } = options;
  if (declaration) writer.writeXMLDeclaration(declaration === true ? { encoding } : declaration);
  writeAll(new ObjectWriter(writer, options, false), value);
  return writer.end().toString();
}

/**
 * Writes the keys of `value` where `writer` is: as the root, or into the open element. Any iterable
 * can stand for an array, and is read one item at a time. Returns `writer`.
 */
export function writeObject<W extends BaseWriter>(
  writer: W,
  value: object,
  options: WriteObjectOptions = {},
): W {
  writeAll(new ObjectWriter(writer, options, true), value);
  return writer;
}

/** As `writeObject`, but it waits while the stream is full, and takes async iterables too. */
export async function writeObjectAsync(
  writer: StreamWriter,
  value: object,
  options: WriteObjectOptions = {},
): Promise<void> {
  const objects = new ObjectWriter(writer, options, true);
  try {
    objects.begin(value);
    while (!objects.run(VALUES_PER_TURN)) {
      await writer.drain();
      const { awaited } = objects;
      if (awaited) objects.take(await writer.waitFor(awaited.next()));
    }
  } catch (error) {
    // An iterator that is still waiting for an item would put off its end until that comes.
    await writer.waitFor(objects.closeIterators()).catch(() => {});
    throw objects.locate(error);
  }
}
