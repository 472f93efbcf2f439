import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { bundleForBrowser, launchChromium } from "../../src/chromium.js";

const IDS = Array.from({ length: 5000 }, (_, index) => String(index));
const TITLES = IDS.map((id) => `Café & 😀 ${id}`);
const ITEMS = IDS.map((id) => `<item id="${id}"><title>Café &amp; 😀 ${id}</title></item>`).join(
  "\n",
);
const FEED = Buffer.from(`<feed xmlns="urn:feed">${ITEMS}</feed>`);
const INSIDE_A_CHARACTER = FEED.indexOf("😀", 1000) + 2;

let browser: Browser;
let script: string;

beforeAll(async () => {
  script = await bundleForBrowser(join(import.meta.dirname, "page.js"));
  browser = await launchChromium();
});

afterAll(() => browser?.close());

async function serve(policy) {
  let held: ServerResponse;
  const routes = {
    "/": (response) => {
      response.writeHead(200, { "content-type": "text/html", "content-security-policy": policy });
      response.end('<!doctype html><meta charset="utf-8"><script src="/page.js"></script>');
    },
    "/page.js": (response) => response.setHeader("content-type", "text/javascript").end(script),
    "/feed.xml": (response) => response.end(FEED),
    "/held.xml": (response) => {
      held = response.setHeader("content-type", "application/xml");
      held.write(FEED.subarray(0, INSIDE_A_CHARACTER));
    },
    "/release": (response) => {
      held.end(FEED.subarray(INSIDE_A_CHARACTER));
      response.end();
    },
  };
  const notFound = (response) => response.writeHead(404).end();
  const server = createServer(({ url }, response) => (routes[url] ?? notFound)(response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

async function runPage(policy) {
  const page = await browser.newPage();
  await page.goto(await serve(policy));
  const { simdShare, ...outcome } = await page.evaluate("globalThis.outcome");
  expect(outcome).toEqual({
    ids: IDS,
    titles: TITLES,
    nativeTitles: TITLES,
    written: `<feed xmlns="urn:feed" seen="&lt;yes>">${ITEMS}</feed>`,
    evalIsRefused: true,
    queried: [TITLES[7], TITLES[7], TITLES[7], TITLES[7], TITLES[7]],
    formatted: String(FEED),
    faults: [IDS.length - 1],
  });
  return simdShare;
}

test("streams, queries, validates and writes with the kernel, and without eval", {
  timeout: 60_000,
}, async () => {
  expect(await runPage("default-src 'self' 'wasm-unsafe-eval'")).toBeGreaterThan(0.9);
});

test("does the same under a policy that forbids WebAssembly", { timeout: 60_000 }, async () => {
  expect(await runPage("default-src 'self'")).toBe(0);
});
