import { readFileSync } from "node:fs";
import {
  elapsed,
  formatNumber,
  type Input,
  median,
  type OneShotContender,
  ratios,
  type Suite,
  type Target,
} from "../harness/index.js";
import { caseInputs, readCase } from "../validation/cases.js";
import { LIBRARIES, verdicts } from "../validation/validators.js";

const RUNS = 41;

function contender(name: string, library: string, isFirst: boolean): OneShotContender {
  return {
    name,
    async measure(input: Input) {
      const schemaCase = readCase(input);
      const compile = await LIBRARIES[library](schemaCase);
      const documents = schemaCase.instances.map((path) => readFileSync(path));
      const times: number[] = [];
      let content = "";
      while (times.length < (isFirst ? 1 : RUNS)) {
        const { value, result } = await elapsed(compile);
        times.push(value);
        content ||= verdicts(result, documents);
        result.dispose();
      }
      return { value: median(times), content };
    },
  };
}

/** Among the real schemas, the first is UBL's invoice, which is also the largest. */
function noSlowerOnFirstInput(ours: string, other: string): Target {
  return {
    needs: [ours, other],
    judge(figures) {
      const [ratio] = ratios(figures, ours, other);
      const target = `${ours}: no slower than ${other} on ${figures.inputs[0].name}`;
      return { target, measured: `${formatNumber(ratio)}×`, met: ratio >= 1 };
    },
  };
}

export default {
  title: `Read and compile an XML Schema: the median of ${RUNS} times, and the first time`,
  unit: "ms",
  inputs: (context) =>
    caseInputs(context).filter(({ name }) => /^orders|invoice|^cii|^ooxml/.test(name)),
  contenders: [
    contender("scan", "scan", false),
    contender("libxml2-wasm", "libxml2-wasm", false),
    contender("scan-first", "scan", true),
    contender("libxml2-wasm-first", "libxml2-wasm", true),
  ],
  targets: [
    noSlowerOnFirstInput("scan", "libxml2-wasm"),
    noSlowerOnFirstInput("scan-first", "libxml2-wasm-first"),
  ],
} satisfies Suite;
