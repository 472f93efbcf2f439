import { type Suite, type TimedContender, timesBetter } from "../harness/index.js";
import {
  compileAll,
  describeResult,
  type Engine,
  isTooLargeForXmldom,
  libxmlEngine,
  queryInputs,
  scanEngine,
  xmldomEngine,
} from "../querying/engines.js";

function contender(name: string, load: () => Promise<Engine>): TimedContender {
  return {
    name,
    async prepare(bytes, input) {
      const engine = await load();
      const queries = compileAll(engine, input);
      const tree = engine.parse(bytes);
      return {
        size: bytes.length * queries.length,
        run: () => queries.map((query) => query(tree)),
        content: () => queries.map((query) => describeResult(engine, query(tree))).join("\n"),
      };
    },
  };
}

export default {
  title: "Evaluate compiled XPath queries on a parsed document",
  inputs: queryInputs,
  contenders: [
    contender("scan", scanEngine),
    contender("libxml2-wasm", libxmlEngine),
    { ...contender("xpath", xmldomEngine), skips: isTooLargeForXmldom },
  ],
  targets: [timesBetter("scan", "libxml2-wasm", 2), timesBetter("scan", "xpath", 20)],
} satisfies Suite;
