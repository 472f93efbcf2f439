import { WriterError } from "@scan/xml-writer";
import { Refusal } from "../report/failure.js";

function explain({ code, message, path }: WriterError): string {
  if (code === "unsupported-encoding") return `${message} with --output-encoding`;
  if (code === "unencodable-character") return `${message}; try --output-encoding utf-8`;
  if (code !== "late-text") return message.replace(/; set "invalidCharacters".* to go on/, "");
  return `${path} has text after a long run of elements that were taken to hold none; raise --lookahead`;
}

/** Waits for `work`, and turns what the writer refuses into a message about the file. */
export async function explainingWriter(work: Promise<void>): Promise<void> {
  try {
    await work;
  } catch (error) {
    throw error instanceof WriterError ? new Refusal(explain(error)) : error;
  }
}
