import { readFileSync } from "node:fs";
import type { Case } from "./cases.js";

export interface Compiled {
  isValid(document: Uint8Array): boolean;
  dispose(): void;
}

/** Loads a library, and returns a function that reads and compiles the schema of a case. */
type Library = (schemaCase: Case) => Promise<() => Compiled>;

const scan: Library = async ({ schema: file, catalog }) => {
  const { compileSchema } = await import("@scan/xml-schema");
  const sysEntityLoader = (path: string): Uint8Array => readFileSync(path);
  return () => {
    const schema = compileSchema(readFileSync(file), { file, catalog, sysEntityLoader });
    return { isValid: (document) => schema.validate(document).length === 0, dispose() {} };
  };
};

const libxml2: Library = async ({ schema: url, catalog }) => {
  const { XmlDocument, XmlValidateError, XsdValidator, ...providers } = await import(
    "libxml2-wasm"
  );
  const { fsInputProviders: files } = await import("libxml2-wasm/lib/nodejs.mjs");
  return () => {
    providers.xmlRegisterInputProvider({
      ...files,
      match: (address) => files.match(catalog[address] ?? address),
      open: (address) => files.open(catalog[address] ?? address),
    });
    const source = XmlDocument.fromBuffer(readFileSync(url), { url });
    const validator = XsdValidator.fromDoc(source);
    providers.xmlCleanupInputProvider();
    return {
      isValid(bytes) {
        const document = XmlDocument.fromBuffer(bytes);
        try {
          validator.validate(document);
          return true;
        } catch (error) {
          if (error instanceof XmlValidateError) return false;
          throw error;
        } finally {
          document.dispose();
        }
      },
      dispose() {
        validator.dispose();
        source.dispose();
      },
    };
  };
};

export const LIBRARIES: Readonly<Record<string, Library>> = { scan, "libxml2-wasm": libxml2 };

/** The verdicts on the documents, and on each with a stray element at the end of its root. */
export function verdicts({ isValid }: Compiled, documents: readonly Buffer[]): string {
  const spoilt = documents.map((bytes) => {
    const end = bytes.lastIndexOf("</");
    return Buffer.concat([bytes.subarray(0, end), Buffer.from("<stray/>"), bytes.subarray(end)]);
  });
  return `${documents.filter(isValid).length} valid, ${spoilt.filter(isValid).length} when spoilt`;
}
