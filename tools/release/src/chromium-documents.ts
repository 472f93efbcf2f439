import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { program } from "commander";
import { bundleForBrowser, launchChromium } from "./chromium.js";
import { ROOT } from "./workspace.js";

const POLICY = "default-src 'self' 'wasm-unsafe-eval'";
/** Less than this share of all bytes, and the check would say little about the kernel. */
const LEAST_KERNEL_SHARE = 0.9;

interface Outcome {
  readonly simdShare: number;
  readonly faults: string[];
}

function documentsIn(folder: string): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => join(folder, name))
    .filter((file) => statSync(file).isFile() && !/\.(?:md|json)$/.test(file));
  if (files.length === 0) program.error(`error: ${folder} has no documents`);
  return files.sort();
}

async function check(folders: string[]): Promise<void> {
  const files = folders.flatMap(documentsIn);
  const script = await bundleForBrowser(
    join(ROOT, "tools/release/checks/browser/documents-page.js"),
  );
  const routes = new Map<string | undefined, [type: string, body: string | Buffer]>([
    ["/", ["text/html", '<!doctype html><meta charset="utf-8"><script src="/page.js"></script>']],
    ["/page.js", ["text/javascript", script]],
  ]);
  for (const [index, file] of files.entries()) {
    routes.set(`/${index}`, ["application/xml", readFileSync(file)]);
  }
  const server = createServer(({ url }, response) => {
    const [type, body] = routes.get(url) ?? ["text/plain", ""];
    response.writeHead(200, { "content-type": type, "content-security-policy": POLICY }).end(body);
  });
  const browser = await launchChromium();
  try {
    await once(server.listen(0, "127.0.0.1"), "listening");
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    let allBytes = 0;
    let kernelBytes = 0;
    for (const [index, file] of files.entries()) {
      const { simdShare, faults }: Outcome = await page.evaluate(`compare("/${index}")`);
      const { size } = statSync(file);
      allBytes += size;
      kernelBytes += size * simdShare;
      console.log(`${file}: ${faults.length > 0 ? faults.join("\n  ") : "the same"}`);
      if (faults.length > 0) process.exitCode = 1;
    }
    console.log(`The kernel read ${((100 * kernelBytes) / allBytes).toFixed(1)}% of the bytes.`);
    if (!(kernelBytes >= LEAST_KERNEL_SHARE * allBytes)) process.exitCode = 1;
  } finally {
    await browser.close();
    server.close();
  }
}

await program
  .name("pnpm corpus:chromium")
  .description("Reads documents in Chromium, and compares with the browser's own parser and XPath.")
  .argument("<folders...>", "folders of well-formed documents")
  .action(check)
  .parseAsync();
