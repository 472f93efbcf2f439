// The process of one contender. Arguments: the URL of the compiled suite, and the contender's name.
import { readFileSync } from "node:fs";
import { answerer } from "./jobs.js";
import type { Request } from "./protocol.js";

const [suiteUrl, name] = process.argv.slice(2);
const answer = answerer((await import(suiteUrl)).default, name, ({ path }) => readFileSync(path));

process.on("message", async (request: Request) => process.send?.(await answer(request)));
process.send?.({});
