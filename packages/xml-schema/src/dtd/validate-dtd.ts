import type { AsyncOptions, AsyncXmlInput, XmlInput } from "@scan/xml-cursor";
import { lookUp } from "../catalog.js";
import type { ValidationError } from "../errors.js";
import type { DtdAsyncOptions, DtdOptions } from "../options.js";
import { readingOptions, run, runAsync } from "../validate/run.js";
import { DtdValidator } from "./dtd-validator.js";

function createValidator({ maxErrors, namespaces }: DtdOptions): DtdValidator {
  return new DtdValidator(maxErrors, namespaces !== false);
}

/** An entity that cannot be expanded makes a document invalid, not ill-formed. */
function cursorOptions(options: DtdAsyncOptions, validator: () => DtdValidator): AsyncOptions {
  const { catalog, sysEntityLoader: load, onWarning } = options;
  return {
    ...readingOptions(options),
    keepReferences: true,
    unresolvedEntities: "skip",
    sysEntityLoader:
      load &&
      ((path, publicId) => {
        const mapped = lookUp(catalog, [path, publicId]);
        // As a method of the options, a loader can tell that the path is relative to their `file`.
        return mapped === undefined ? load.call(options, path, publicId) : load(mapped, publicId);
      }),
    onWarning(warning) {
      if (warning.code === "unresolved-entity") validator().onUnresolved(warning);
      else onWarning?.(warning);
    },
  };
}

/**
 * Validates a document against its own DTD, and returns the errors: none if it is valid.
 * Throws an `XmlError` if it is not well-formed.
 */
export function validateDtd(input: XmlInput, options: DtdOptions = {}): ValidationError[] {
  const validator = createValidator(options);
  return run(
    validator,
    input,
    cursorOptions(options, () => validator),
  );
}

/** As `validateDtd`, over a stream. */
export function validateDtdAsync(
  source: AsyncXmlInput,
  options: DtdAsyncOptions = {},
): Promise<ValidationError[]> {
  let validator: DtdValidator | undefined;
  const current = (): DtdValidator => {
    validator ??= createValidator(options);
    return validator;
  };
  return runAsync(current, source, cursorOptions(options, current));
}
