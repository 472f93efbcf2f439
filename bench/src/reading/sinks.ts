import { readFileSync } from "node:fs";
import type { Input, Job } from "../harness/index.js";

/** Takes every name, attribute value and text of a document. */
export interface Sink {
  start(name: string): void;
  attribute(name: string, value: string): void;
  text(text: string): void;
  end(): void;
}

/** Reads one document into a sink. */
export type Reader<Source = Uint8Array> = (source: Source, sink: Sink) => void;

/** The timed sink. It looks into each value, so a parser cannot put off joining its pieces. */
class TouchingSink implements Sink {
  sum = 0;

  start(name: string): void {
    this.sum ^= name.length;
  }

  attribute(name: string, value: string): void {
    this.sum ^= name.length;
    this.text(value);
  }

  text(text: string): void {
    if (text.length > 0) this.sum ^= text.charCodeAt(0);
  }

  end(): void {}
}

/** The untimed sink. Attribute order, cuts in text and blanks around the root make no difference. */
class RecordingSink implements Sink {
  content = "";
  #attributes: string[] = [];
  #depth = 0;

  start(name: string): void {
    this.#add(`\0<${name}\0`);
    this.#depth++;
  }

  attribute(name: string, value: string): void {
    this.#attributes.push(`\0${name}=${value}\0`);
  }

  text(text: string): void {
    if (this.#depth > 0) this.#add(text);
  }

  end(): void {
    this.#add("\0>");
    this.#depth--;
  }

  #add(text: string): void {
    this.content += this.#attributes.splice(0).sort().join("") + text;
  }
}

/** The job of reading each of `sources`. */
export function readingJob<Source>(sources: readonly Source[], read: Reader<Source>): Job {
  const readAll = <S extends Sink>(sink: S): S => {
    for (const source of sources) read(source, sink);
    return sink;
  };
  const touching = new TouchingSink();
  return { run: () => readAll(touching), content: () => readAll(new RecordingSink()).content };
}

/** What a reader should see in a file, with its DTD applied, according to independent parsers. */
export async function expectedContent(input: Input): Promise<string> {
  const { oracleCanonical, utf8 } = await import("@scan/testkit");
  const { saxesReader } = await import("./peers.js");
  const canonical = utf8(oracleCanonical(readFileSync(input.path)));
  return readingJob([canonical], await saxesReader()).content();
}
