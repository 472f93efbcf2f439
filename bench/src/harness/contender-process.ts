import { type ChildProcess, fork } from "node:child_process";
import type { CompiledSuite } from "./compile.js";
import type { Reply, Request } from "./protocol.js";

/** A plain `node` process that runs one contender and answers one request at a time. */
export class ContenderProcess {
  readonly #child: ChildProcess;
  readonly #exited: Promise<Reply>;
  /** Settles once the process has loaded its suite. */
  readonly ready: Promise<Reply>;

  constructor(compiled: CompiledSuite, contender: string) {
    this.#child = fork(compiled.workerPath, [compiled.url, contender], {
      execArgv: ["--expose-gc"],
    });
    this.#exited = new Promise((resolve) => {
      this.#child.once("exit", (code, signal) => {
        resolve({ error: `The process ended with ${signal ?? code}` });
      });
    });
    this.ready = this.#nextReply();
  }

  async ask(request: Request): Promise<Reply> {
    await this.ready;
    // A failure to send means that the process has ended, which the reply then says.
    this.#child.send(request, () => {});
    return this.#nextReply();
  }

  async stop(): Promise<void> {
    this.#child.kill();
    await this.#exited;
  }

  #nextReply(): Promise<Reply> {
    const message = new Promise<Reply>((resolve) => this.#child.once("message", resolve));
    return Promise.race([message, this.#exited]);
  }
}
