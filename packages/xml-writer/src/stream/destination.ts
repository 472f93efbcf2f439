import { show, WriterError } from "../errors.js";
import { type NodeWritable, nodeDestination } from "./node-destination.js";
import { type WebWritable, webDestination } from "./web-destination.js";

/** A Node writable stream or a web `WritableStream`. */
export type Writable = NodeWritable | WebWritable;

/** What a stream reports back. */
export interface StreamEvents {
  /** The writes so far are over. */
  idle(): void;
  closed(): void;
  failed(error: unknown): void;
}

/** Either kind of stream. */
export interface Destination {
  /** Returns false if the stream is full. */
  write(bytes: Uint8Array): boolean;
  close(): void;
  abort(reason: unknown): void;
  /** Leaves the stream to others. `mayFail` says that our use of it may yet raise an error. */
  release(mayFail: boolean): void;
}

/** Standard output and error outlive any one document. */
export function isStandardStream(writable: Writable): boolean {
  const { fd } = Object(writable);
  return fd === 1 || fd === 2;
}

export function openDestination(writable: Writable, events: StreamEvents): Destination {
  const stream = Object(writable);
  if (typeof stream.getWriter === "function") return webDestination(stream, events);
  if (typeof stream.write === "function" && typeof stream.on === "function") {
    return nodeDestination(stream, events);
  }
  throw new WriterError(
    "bad-type",
    `Expected a Node or web writable stream, not ${show(writable)}`,
  );
}
