import type { ErrorHandler } from "../faults.js";
import type { Chunk, PushedPieces } from "../input/pieces.js";
import { NodeView } from "../node-view.js";
import type { CursorOptions } from "../options.js";
import { openPushedReader } from "../reader/open.js";
import type { Reader } from "../reader/reader.js";
import {
  CDATA,
  COMMENT,
  DOCTYPE,
  DOCUMENT,
  ELEMENT_END,
  ELEMENT_START,
  TEXT,
} from "../tape/layout.js";
import { type Abortable, AsyncSource, type AsyncXmlInput } from "./async-source.js";

/** Each handler gets a view of its node, which is valid only until the handler returns. */
export interface SaxHandlers {
  /** Called first in each document, for the XML declaration, even if there is none. */
  onDocument?(node: NodeView): void;
  onDocType?(node: NodeView): void;
  onElementStart?(node: NodeView): void;
  onElementEnd?(node: NodeView): void;
  /** Called once for each run of text, however it was cut, and for each CDATA section. */
  onText?(node: NodeView): void;
  onComment?(node: NodeView): void;
  onProcessingInstruction?(node: NodeView): void;
}

/** Reads the chunks that are written to it, and calls a handler for each node. */
export class SaxParser {
  readonly #handlers: SaxHandlers;
  readonly #reader: Reader;
  readonly #pieces: PushedPieces;
  readonly #view: NodeView;
  #hasBegun = false;
  #isBusy = false;

  constructor(handlers: SaxHandlers, options: CursorOptions = {}) {
    this.#handlers = handlers;
    [this.#reader, this.#pieces] = openPushedReader(options);
    this.#view = new NodeView(this.#reader);
  }

  /** Has `handler` hear of each fault that can be recovered from. Reading goes on if it returns. */
  setErrorHandler(handler: ErrorHandler | undefined): void {
    this.#reader.tokenizer.source.policy.handler = handler;
  }

  /** Reads `chunk` as far as its nodes are complete. After an error, throws that error again. */
  write(chunk: Chunk): this {
    this.#run(() => this.#pieces.push(chunk));
    return this;
  }

  /** Reads a last chunk, if given, and checks that the document is complete. */
  end(chunk?: Chunk): void {
    if (chunk !== undefined) this.write(chunk);
    if (!this.#reader.isAtEnd) this.#run(() => this.#pieces.end());
  }

  /** Writes all of `input` and ends. An error or `signal` releases the source. */
  async readFrom(input: AsyncXmlInput, signal?: Abortable): Promise<void> {
    const source = new AsyncSource(input, signal);
    try {
      for (let chunk = await source.next(); chunk !== undefined; chunk = await source.next())
        this.write(chunk);
      this.end();
    } finally {
      await source.release();
    }
  }

  #run(feed: () => void): void {
    if (this.#isBusy) throw new TypeError("A handler cannot write to its own SaxParser");
    if (this.#reader.isAtEnd)
      throw new TypeError("This SaxParser has ended; make one for each document");
    this.#isBusy = true;
    try {
      feed();
      this.#dispatch();
    } catch (error) {
      // The rest of the chunk is unread, so going on would lose it silently.
      this.#reader.fail(error);
    } finally {
      this.#isBusy = false;
    }
  }

  #dispatch(): void {
    const reader = this.#reader;
    const handlers = this.#handlers;
    const view = this.#view;
    if (!this.#hasBegun) {
      if (!reader.begin()) return;
      this.#hasBegun = true;
      handlers.onDocument?.(view);
    }
    while (reader.step()) {
      const { kind } = reader;
      if (kind === ELEMENT_START) handlers.onElementStart?.(view);
      else if (kind === ELEMENT_END) handlers.onElementEnd?.(view);
      else if (kind === TEXT || kind === CDATA) handlers.onText?.(view);
      else if (kind === COMMENT) handlers.onComment?.(view);
      else if (kind === DOCTYPE) handlers.onDocType?.(view);
      else if (kind === DOCUMENT) handlers.onDocument?.(view);
      else handlers.onProcessingInstruction?.(view);
    }
  }
}
