import { isUtf8 } from "node:buffer";
import {
  chunksOf,
  libxmlCanonical,
  Random,
  randomChunks,
  record,
  saxesCanonical,
  type Trace,
  trace,
  traceDifference,
} from "@scan/testkit";
import {
  Cursor,
  type CursorOptions,
  checkXml,
  SaxParser,
  select,
  type XmlInput,
} from "@scan/xml-cursor";
import { outcomeOf } from "../support/outcome.js";
import { textDifference } from "../support/tally.js";
import type { Sample } from "./samples.js";

/** A property that did not hold. */
export interface Failure {
  readonly property: string;
  readonly detail: string;
}

/** Says what is wrong, given the tokenizer's reading of the whole sample; undefined if nothing. */
type Property = (sample: Sample, reference: Trace) => string | undefined;

const MOVES = ["read", "read", "read", "enter", "enter", "next", "next", "exit"] as const;
const PATHS = ["a", "b", "item", "/*/*", "/*/*/id", "/*/title"];

function optionsOf({ options, external }: Sample): CursorOptions {
  return external === undefined ? options : { ...options, sysEntityLoader: () => external };
}

function read(sample: Sample, input: XmlInput, overrides: CursorOptions = {}): Trace {
  return trace((onWarning) => new Cursor(input, { ...optionsOf(sample), onWarning, ...overrides }));
}

/** What a cursor sees that moves at random, and now and then goes on as a saved copy. */
function wander(sample: Sample, simd: boolean): Trace {
  const random = new Random(sample.seed);
  return record((onNode, onWarning) => {
    let cursor = new Cursor(sample.bytes, { ...optionsOf(sample), onWarning, simd });
    while (!cursor.documentEnd) {
      cursor[random.pick(MOVES)]();
      onNode(cursor);
      if (random.chance(0.02)) cursor = cursor.save();
    }
  });
}

/** The nodes of each match of a path that the seed picks. */
function selected(sample: Sample, input: XmlInput, simd: boolean): Trace {
  const path = new Random(sample.seed).pick(PATHS);
  return record((onNode, onWarning) => {
    for (const match of select(input, path, { ...optionsOf(sample), onWarning, simd })) {
      do onNode(match);
      while (match.read());
    }
  });
}

function byteChunks({ bytes, seed }: Sample): Uint8Array[] {
  return seed % 4 === 0 && bytes.length < 3000
    ? chunksOf(bytes, 1)
    : randomChunks(bytes, new Random(seed));
}

/** The sample as a string, unless its bytes might be read as something other than that. */
function textOf({ bytes }: Sample): string | undefined {
  const text = Buffer.from(bytes).toString();
  const mayBeOtherEncoding = /^\ufeff|^.{0,3}\0|encoding(?!=["']utf-8["'])/is.test(text);
  return isUtf8(bytes) && !mayBeOtherEncoding ? text : undefined;
}

function attempt(oracle: () => string): string | undefined {
  try {
    return oracle();
  } catch {
    return undefined;
  }
}

/**
 * Each oracle has quirks, so a damaged document counts only where both agree, and one with a
 * doctype, which saxes does not check, only if it is intact.
 */
function agreesWithOracles(sample: Sample): string | undefined {
  const text = textOf(sample);
  if (text === undefined || (!sample.isIntact && text.includes("<!DOCTYPE"))) return undefined;
  const asXml10 = attempt(() => libxmlCanonical(text));
  if (!sample.isIntact && asXml10 !== attempt(() => saxesCanonical(text))) return undefined;
  // Only saxes knows XML 1.1, and it applies no DTD.
  const isXml11 = /^<\?xml\s+version\s*=\s*["']1\.1["']/.test(text);
  if (isXml11 && text.includes("<!DOCTYPE")) return undefined;
  const expected = isXml11 ? attempt(() => saxesCanonical(text, { version: "1.1" })) : asXml10;
  const outcome = outcomeOf(text, {});
  // saxes lets an attribute use a prefix that has been undeclared.
  if (isXml11 && typeof outcome !== "string" && outcome.code === "unbound-prefix") return undefined;
  if (typeof outcome !== "string") return expected && `refused: ${outcome.message}`;
  if (expected === undefined) return "accepted";
  return textDifference(outcome, expected);
}

const PROPERTIES: Record<string, Property> = {
  "the kernel changes nothing": (sample, reference) =>
    traceDifference(reference, read(sample, sample.bytes)),

  "chunks change nothing": (sample, reference) =>
    traceDifference(reference, read(sample, byteChunks(sample), { simd: false })) ??
    traceDifference(reference, read(sample, byteChunks(sample))),

  "a string reads like its bytes"(sample, reference) {
    const text = textOf(sample);
    if (text === undefined) return undefined;
    return (
      traceDifference(reference, read(sample, text)) ??
      traceDifference(reference, read(sample, randomChunks(text, new Random(sample.seed))))
    );
  },

  "pushing reads like pulling"(sample, reference) {
    const pushed = record((onNode, onWarning) => {
      const handlers = {
        ...{ onDocument: onNode, onDocType: onNode, onElementStart: onNode, onElementEnd: onNode },
        ...{ onText: onNode, onComment: onNode, onProcessingInstruction: onNode },
      };
      const parser = new SaxParser(handlers, { ...optionsOf(sample), onWarning });
      for (const chunk of byteChunks(sample)) parser.write(chunk);
      parser.end();
    });
    return traceDifference(reference, pushed);
  },

  "checking finds what reading finds"(sample, reference) {
    // By default a check lets pass what an unread DTD may declare.
    const { keepReferences, unresolvedEntities = keepReferences ? undefined : "error" } =
      sample.options;
    const checked = record((_, onWarning) => {
      checkXml(sample.bytes, { ...optionsOf(sample), onWarning, unresolvedEntities });
    });
    return traceDifference({ ...reference, nodes: [] }, checked);
  },

  "skipping and saving need no kernel": (sample) =>
    traceDifference(wander(sample, false), wander(sample, true)),

  "selecting needs no kernel and no whole input": (sample) =>
    traceDifference(
      selected(sample, sample.bytes, false),
      selected(sample, byteChunks(sample), true),
    ),

  "recovery reports a fault exactly when there is one"(sample, reference) {
    if (!sample.options.processBadDocument) return undefined;
    const strict = read(sample, sample.bytes, { processBadDocument: false });
    if (strict.error === undefined) return traceDifference(strict, reference);
    const isReported = reference.error !== undefined || reference.warnings.length > 0;
    return isReported ? undefined : `nothing was said of ${strict.error}`;
  },

  "independent parsers agree": agreesWithOracles,
};

/** The first property that fails on the sample, if any does. */
export function findFailure(sample: Sample): Failure | undefined {
  try {
    const reference = read(sample, sample.bytes, { simd: false });
    for (const [property, check] of Object.entries(PROPERTIES)) {
      const detail = check(sample, reference);
      if (detail !== undefined) return { property, detail };
    }
    return undefined;
  } catch (error) {
    return { property: "only XmlError is thrown", detail: String((error as Error).stack) };
  }
}
