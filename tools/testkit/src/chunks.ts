import type { Random } from "./random.js";

/** A string or a byte array. */
export interface Sliceable<T> {
  readonly length: number;
  slice(start: number, end?: number): T;
}

/** The text as UTF-8 bytes. */
export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

function cut<T extends Sliceable<T>>(input: T, nextSize: () => number): T[] {
  const chunks: T[] = [];
  for (let start = 0; start < input.length; ) {
    const end = start + nextSize();
    chunks.push(input.slice(start, end));
    start = end;
  }
  return chunks;
}

/** Chunks of one size, cut with no regard for characters. */
export function chunksOf(input: string, size: number): string[];
export function chunksOf(input: Uint8Array, size: number): Uint8Array[];
export function chunksOf<T extends Sliceable<T>>(input: T, size: number): T[];
export function chunksOf<T extends Sliceable<T>>(input: T, size: number): T[] {
  return cut(input, () => size);
}

/** Chunks of random sizes, a few of them empty. Without `maxSize`, that is random too. */
export function randomChunks(input: string, random: Random, maxSize?: number): string[];
export function randomChunks(input: Uint8Array, random: Random, maxSize?: number): Uint8Array[];
export function randomChunks<T extends Sliceable<T>>(
  input: T,
  random: Random,
  maxSize: number = random.size(input.length + 1),
): T[] {
  return cut(input, () => (random.chance(0.03) ? 0 : random.int(1, maxSize)));
}

/** Each way of cutting the input in two, with an empty first and an empty last part included. */
export function everySplit(input: string): Generator<string[]>;
export function everySplit(input: Uint8Array): Generator<Uint8Array[]>;
export function* everySplit<T extends Sliceable<T>>(input: T): Generator<T[]> {
  for (let at = 0; at <= input.length; at++) yield [input.slice(0, at), input.slice(at)];
}

/** The chunks as an asynchronous source. */
export async function* asyncChunks<T>(chunks: Iterable<T>): AsyncGenerator<T> {
  yield* chunks;
}
