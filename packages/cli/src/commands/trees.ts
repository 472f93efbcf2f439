import { type Document, parseDocument, parseDocumentAsync } from "@scan/xml-dom";
import type { Job } from "../documents.js";
import { mendTree } from "./mending.js";

/** The tree of the job's document. */
export async function readTree({ input, options, progress }: Job): Promise<Document> {
  const tree = input.isPlainFile
    ? parseDocument(input.chunks(), options)
    : await parseDocumentAsync(input.stream(), options);
  progress.erase();
  if (options.processBadDocument) mendTree(tree);
  return tree;
}
