import { Cursor, type CursorOptions, type XmlInput } from "@scan/xml-cursor";
import { type Fault, MappingError } from "../../errors.js";
import type { ReadOptions } from "../../graph/assembly.js";
import { type RootType, rootType } from "../../graph/root.js";
import type { RestNode } from "../../types/rest.js";
import { Keeper } from "./keeping.js";
import { XmlReader } from "./reader.js";
import { declaredRoot, rootCheck } from "./root-check.js";

/** The cursor's options that the mapping depends on. */
export const FIXED = {
  conflateCDATA: true,
  skipBlankText: false,
  detachStrings: false,
  keepReferences: false,
} as const;

/** Options of `fromXml`. Those of the cursor are passed on. */
export interface FromXmlOptions<T> extends ReadOptions<T>, Omit<CursorOptions, keyof typeof FIXED> {
  /** The local name that the root has to have. By default the shape's, or else any. */
  readonly name?: string;
  /** The namespace that the root has to be in, or `null` for none. By default the shape's, or else any. */
  readonly namespace?: string | null;
}

export function rootError(cursor: Cursor, fault: Fault): MappingError {
  return new MappingError(fault, "", cursor.position);
}

/** The node under the cursor, if it is one that `t.rest` keeps from outside the root. */
function outerNode(cursor: Cursor): RestNode | undefined {
  const { kind, docType } = cursor;
  if (kind === "comment" || kind === "processingInstruction")
    return new Keeper(true).on(cursor).leaf();
  if (kind !== "doctype" || docType === undefined) return undefined;
  return { doctype: docType.name, publicId: docType.publicId, systemId: docType.systemId };
}

/**
 * Reads a document's root element as a shape, a class or one of several. Throws an `XmlError` if
 * the document is not well-formed, and a `MappingError` if it does not fit.
 */
export function fromXml<T extends object>(
  type: RootType<T>,
  input: XmlInput,
  options: FromXmlOptions<NoInfer<T>> = {},
): T {
  const hasNamespaces = options.namespaces !== false;
  const objectType = rootType(type, options.into);
  const declared = declaredRoot(objectType, hasNamespaces);
  const { name = declared.name, namespace = declared.namespace } = options;
  const check = rootCheck(objectType, { name, namespace }, hasNamespaces);
  const reader = new XmlReader(options, options.into);
  const cursor = new Cursor(input, { ...options, ...FIXED });
  // Recovery has warned of the elements beside the root, so those are passed over.
  let passesOthers = options.processBadDocument === true && options.fragment !== true;
  try {
    let root: object | undefined;
    let refusal: MappingError | undefined;
    const before: RestNode[] = [];
    const after: RestNode[] = [];
    const { xmlVersion, standalone } = cursor;
    let lastEnd = 0;
    for (let hasNode = cursor.enter(); hasNode; hasNode = cursor.next()) {
      if (cursor.kind === "document") passesOthers = false;
      if (cursor.kind !== "elementStart") {
        const node = outerNode(cursor);
        if (node !== undefined) (root === undefined ? before : after).push(node);
        lastEnd = cursor.endOffset;
        continue;
      }
      const content = root === undefined ? check(cursor) : secondRoot(cursor);
      if (!("code" in content)) root = reader.read(cursor, content, false);
      else if (passesOthers) refusal ??= rootError(cursor, content);
      else throw rootError(cursor, content);
      lastEnd = cursor.endOffset;
    }
    if (root === undefined) {
      throw refusal ?? rootError(cursor, { code: "wrong-root", problem: "found no element" });
    }
    const { rest } = reader;
    if (rest !== undefined) {
      if (cursor.endOffset > lastEnd) after.push("\n");
      Object.assign(
        rest,
        xmlVersion && { xmlVersion },
        standalone !== undefined && { standalone },
        { before, after },
      );
    }
    reader.finish();
    return root as T;
  } finally {
    cursor.close();
  }
}

function secondRoot({ name }: Cursor): Fault {
  return { code: "wrong-root", problem: "found a second one; use `records`", value: name };
}
