import { neverBehind, type Suite, type TimedContender, timesBetter } from "../harness/index.js";
import {
  compileAll,
  describeResult,
  type Engine,
  libxmlEngine,
  queryInputs,
  scanEngine,
} from "../querying/engines.js";

function contender(name: string, load: () => Promise<Engine>): TimedContender {
  return {
    name,
    async prepare(bytes, input) {
      const engine = await load();
      const queries = compileAll(engine, input);
      const answerEach = <T>(use: (result: unknown) => T): T[] =>
        queries.map((query) => {
          const tree = engine.parse(bytes);
          const answer = use(query(tree));
          engine.dispose?.(tree);
          return answer;
        });
      return {
        size: bytes.length * queries.length,
        run: () => answerEach(Boolean),
        content: () => answerEach((result) => describeResult(engine, result)).join("\n"),
      };
    },
  };
}

export default {
  title: "Parse a document and evaluate one XPath query",
  inputs: queryInputs,
  contenders: [contender("scan", scanEngine), contender("libxml2-wasm", libxmlEngine)],
  targets: [timesBetter("scan", "libxml2-wasm", 3), neverBehind("scan", ["libxml2-wasm"])],
} satisfies Suite;
