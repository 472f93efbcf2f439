import { existsSync, readFileSync } from "node:fs";
import { parse, resolve } from "node:path";
import { type EntityLoader, ScanError } from "@scan/xml-cursor";
import { fileEntityLoader } from "@scan/xml-cursor/node";
import {
  compileSchema,
  type DtdOptions,
  type Schema,
  validateDtd,
  validateDtdAsync,
} from "@scan/xml-schema";
import type { ReadingFlags } from "../definitions/flags.js";
import { basePath, forEachDocument, type Job } from "../documents.js";
import { ExitCode, raiseExitCode } from "../exit-code.js";
import { codecs } from "../io/codecs.js";
import { reportFailure } from "../report/failure.js";
import { printFault } from "../report/fault-log.js";
import { printVerdict } from "../report/verdict.js";
import { Catalog } from "./catalog.js";

interface ValidateFlags extends ReadingFlags {
  readonly schema?: string[];
  readonly catalog?: string[];
  readonly quiet?: boolean;
}

type Validator = Pick<Schema, "validate" | "validateAsync">;

/** A schema is the user's own choice, so it may import any local file. */
function compile(sources: { input: Uint8Array; file: string }[], catalog: Catalog): Schema {
  const loadAnyFile: EntityLoader = (path, publicId) =>
    fileEntityLoader(parse(resolve(path)).root)(
      /^file:/i.test(path) ? path : resolve(path),
      publicId,
    );
  const onWarning = (warning: ScanError): void => printFault(warning, "warning", sources[0].file);
  return compileSchema(sources, { sysEntityLoader: loadAnyFile, catalog, codecs, onWarning });
}

/** A document may reach what the flags allow, and the folders that the catalog leads to. */
function dtdValidator(catalog: Catalog): Validator {
  const loaders = [...catalog.folders].filter(existsSync).map(fileEntityLoader);
  const withCatalog = (options: DtdOptions = {}): DtdOptions => ({
    ...options,
    catalog,
    sysEntityLoader: (path, publicId) =>
      loaders.reduce(
        (found, load) => found ?? load.call(options, path, publicId),
        options.sysEntityLoader?.(path, publicId),
      ),
  });
  return {
    validate: (input, options) => validateDtd(input, withCatalog(options)),
    validateAsync: (source, options) => validateDtdAsync(source, withCatalog(options)),
  };
}

/** Gives `undefined` after reporting a catalog or a schema that cannot be used. */
function prepare({ schema, catalog: entries = [] }: ValidateFlags): Validator | undefined {
  let subject = "";
  try {
    const catalog = new Catalog();
    for (subject of entries) catalog.add(subject);
    if (!schema) return dtdValidator(catalog);
    const sources = [];
    for (subject of schema) sources.push({ input: readFileSync(subject), file: basePath(subject) });
    return compile(sources, catalog);
  } catch (error) {
    if (error instanceof ScanError) printFault(error, "error", subject);
    else reportFailure(subject, error);
    raiseExitCode(ExitCode.trouble);
    return undefined;
  }
}

/** Lists the errors, and returns whether any were left unlisted. */
async function listErrors(
  validator: Validator,
  { input, options, log }: Job,
  shown: number,
): Promise<boolean> {
  const all = { ...options, maxErrors: shown + 1 };
  let errors: ScanError[];
  try {
    errors = input.isPlainFile
      ? validator.validate(input.chunks(), all)
      : await validator.validateAsync(input.stream(), all);
  } catch (error) {
    if (!(error instanceof ScanError)) throw error;
    errors = [error];
  }
  for (const error of errors.slice(0, shown)) log.error(error);
  return errors.length > shown;
}

/** `scan-xml validate`. */
export async function validate(paths: string[], flags: ValidateFlags): Promise<void> {
  const validator = prepare(flags);
  if (!validator) return;
  await forEachDocument(
    paths,
    { ...flags, loadDtd: flags.loadDtd || !flags.schema },
    async (job) => {
      const hasMore = await listErrors(validator, job, flags.maxErrors);
      if (!flags.quiet) printVerdict(job, "valid", hasMore);
    },
  );
}
