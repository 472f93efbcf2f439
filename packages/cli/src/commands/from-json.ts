import { objectToXml, WriterError } from "@scan/publish";
import { DEFAULT_FLAGS } from "../definitions/defaults.js";
import type { ObjectFlags } from "../definitions/object-flags.js";
import { forEachDocument } from "../documents.js";
import { ExitCode } from "../exit-code.js";
import { TextOutput } from "../io/text-output.js";
import { Refusal } from "../report/failure.js";
import { explainWriterError } from "../report/remedies.js";
import { checkedObjectOptions } from "./object-options.js";
import { readJson } from "./read-json.js";

interface FromJsonFlags extends ObjectFlags {
  readonly indent?: string;
  readonly minify?: boolean;
  readonly root?: string;
  readonly declaration?: boolean;
  readonly encoding?: string;
  readonly namespaces: boolean;
}

const NEEDS_ROOT = "A document has one root element, so give an object with one key, or use --root";

function wrapped(value: unknown, root = ""): unknown {
  const names = root.split("/").filter((name) => name !== "");
  return names.reduceRight((inner, name) => ({ [name]: inner }), value);
}

function explain(error: WriterError): string {
  const { code, message, path } = error;
  if (code === "invalid-character") return explainWriterError(error);
  if (path === "/" || /root|misplaced-attribute/.test(code)) return NEEDS_ROOT;
  return message.replace('in "keyPrefixes"', "with --key-prefix, or use --no-namespaces");
}

/** `scan-xml from-json`. */
export function fromJson(paths: string[], flags: FromJsonFlags): Promise<void> {
  const { namespaces, declaration } = flags;
  const indent = flags.minify ? undefined : (flags.indent ?? "  ");
  const options = { ...checkedObjectOptions(flags), namespaces, declaration, indent };
  return forEachDocument(
    paths,
    { ...DEFAULT_FLAGS, progress: false },
    async (job) => {
      const value = readJson(await job.input.bytes(), flags.encoding, job.input.name);
      const output = new TextOutput();
      try {
        output.write(objectToXml(wrapped(value, flags.root) as object, options));
      } catch (error) {
        throw error instanceof WriterError
          ? new Refusal(explain(error), ExitCode.badDocument)
          : error;
      }
      if (flags.minify) output.write("\n");
      output.flush();
    },
    "JSON",
  );
}
