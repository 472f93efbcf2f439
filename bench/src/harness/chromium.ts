import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, join } from "node:path";
import { chromium } from "playwright-core";
import which from "which";
import type { Host, Reply } from "./protocol.js";
import type { Input } from "./suite.js";

/** An isolated page gets a finer clock. */
const HEADERS = {
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-embedder-policy": "require-corp",
};

function findChromium(): string {
  const names = process.env.CHROMIUM ? [process.env.CHROMIUM] : ["chromium", "chromium-browser"];
  const path = names.map((name) => which.sync(name, { nothrow: true })).find(Boolean);
  if (!path) throw new Error(`No ${names[0]}: install Chromium, or set CHROMIUM to its path`);
  return path;
}

/** Serves an empty page, the compiled scripts and the inputs, to this machine only. */
async function serve(folder: string, inputs: readonly Input[]): Promise<Server> {
  const server = createServer(({ url = "/" }, response) => {
    const send = (type: string, body: string | Buffer): unknown =>
      response.writeHead(200, { ...HEADERS, "content-type": type }).end(body);
    const input = inputs.find(({ name }) => url === `/input/${encodeURIComponent(name)}`);
    const script = join(folder, basename(url));
    if (url === "/") send("text/html", "<!doctype html>");
    else if (input) send("application/octet-stream", readFileSync(input.path));
    else if (url.endsWith(".js") && existsSync(script))
      send("text/javascript", readFileSync(script));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

/** Runs each contender in a browser context of its own, and so in a process of its own. */
export async function chromiumHost(folder: string, inputs: readonly Input[]): Promise<Host> {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const server = await serve(folder, inputs);
  return {
    runtime: `Chromium ${browser.version()}`,
    async start(name) {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
      await page.evaluate(
        `import("/page.js").then((page) => page.start("/suite.js", ${JSON.stringify(name)}))`,
      );
      return {
        ask: (request) =>
          page
            .evaluate<Reply>(`answer(${JSON.stringify(request)})`)
            .catch((error: Error) => ({ error: error.message.split("\n")[0] })),
        stop: () => page.close(),
      };
    },
    async close() {
      await browser.close();
      server.close().closeAllConnections();
    },
  };
}
