import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import { program } from "commander";
import { entryPoints, LIBRARIES, type Package, ROOT } from "./workspace.js";

const SILENT = { logLevel: ExtractorLogLevel.None };

function configFor({ folder }: Package, name: string, types: string): ExtractorConfig {
  const entry = join(folder, types);
  const compilerOptions = {
    module: "nodenext",
    lib: ["es2023", "esnext.disposable"],
    types: ["node"],
    typeRoots: [join(ROOT, "node_modules/@types")],
    strict: true,
    skipLibCheck: true,
  };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: entry,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: join(folder, "api"),
        reportTempFolder: join(folder, "node_modules/.cache/api"),
        // Users can reach a type that is not exported, such as a base class, so it is API too.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
        extractorMessageReporting: { default: SILENT },
        tsdocMessageReporting: { default: SILENT },
      },
    },
  });
}

function run(ids: string[], { check }: { check?: boolean }): void {
  const unknown = ids.find((id) => !LIBRARIES.some((library) => library.id === id));
  if (unknown) program.error(`error: no library is named "${unknown}"`);
  for (const library of LIBRARIES.filter(({ id }) => ids.length === 0 || ids.includes(id))) {
    mkdirSync(join(library.folder, "api"), { recursive: true });
    for (const { subpath, types } of entryPoints(library.manifest)) {
      const name = subpath === "." ? "index" : subpath.slice("./".length);
      const { errorCount, apiReportChanged } = Extractor.invoke(configFor(library, name, types), {
        localBuild: !check,
        printApiReportDiff: check,
        messageCallback(message) {
          message.handled = /^console-(?!api-report-diff)/.test(message.messageId);
        },
      });
      const change = check ? "out of date; run `pnpm api`" : "written";
      const state = errorCount > 0 ? "errors" : apiReportChanged ? change : "up to date";
      console.log(`packages/${library.id}/api/${name}.api.md: ${state}`);
      if (errorCount > 0 || (check && apiReportChanged)) process.exitCode = 1;
    }
  }
}

program
  .name("pnpm api")
  .description("Writes the report of each library's public API, from its built declarations.")
  .argument("[libraries...]", "folders in packages/ (default: all)")
  .option("--check", "write nothing, and fail if a report is out of date")
  .action(run)
  .parse();
