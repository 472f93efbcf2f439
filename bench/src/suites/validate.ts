import { readFileSync } from "node:fs";
import { type Input, type Suite, timesBetter } from "../harness/index.js";
import { caseInputs, readCase } from "../validation/cases.js";
import { LIBRARIES, verdicts } from "../validation/validators.js";

export default {
  title: "Parse and validate against a compiled XML Schema",
  inputs: caseInputs,
  contenders: Object.entries(LIBRARIES).map(([name, load]) => ({
    name,
    async prepare(_: Uint8Array, input: Input) {
      const schemaCase = readCase(input);
      const compiled = (await load(schemaCase))();
      const documents = schemaCase.instances.map((path) => readFileSync(path));
      return {
        size: documents.reduce((size, bytes) => size + bytes.length, 0),
        run: () => documents.filter(compiled.isValid),
        content: () => verdicts(compiled, documents),
      };
    },
  })),
  targets: [timesBetter("scan", "libxml2-wasm", 4)],
} satisfies Suite;
