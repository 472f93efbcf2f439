import { getEventListeners, once } from "node:events";
import { createReadStream } from "node:fs";
import http from "node:http";
import { setTimeout } from "node:timers/promises";
import { lexer } from "@scan/lexers";
import { chunksOf, utf8 } from "@scan/testkit";
import { ScanError } from "@scan/xml-cursor";
import { describe, expect, test } from "vitest";
import { DOCTYPE, LOOPS, READERS, WRITERS } from "./entry-points.js";
import { SOURCES } from "./sources.js";
import { eventually, FAILURE, ITEM, listen, temporaryFile } from "./support.js";

const OPEN = `${DOCTYPE}<list>${ITEM.repeat(200)}`;
const WHOLE = `${OPEN}</list>`;

test.each(["xml-cursor", "xml-dom", "xml-writer", "publish", "xml-schema"])(
  "the tables have every asynchronous function of %s",
  async (name) => {
    const names = Object.keys(await import(`@scan/${name}`)).filter((one) => /Async$/.test(one));
    expect(Object.keys({ ...READERS, ...WRITERS })).toEqual(expect.arrayContaining(names));
  },
);

describe.each(Object.entries(READERS))("%s", (name, read) => {
  describe.each(Object.entries(SOURCES))("from %s", (_, open) => {
    test("reads to the end", async () => {
      const source = await open(WHOLE, "end");
      const { signal } = new AbortController();
      expect(await read(source.input, { signal })).toBe(200);
      expect(getEventListeners(signal, "abort")).toEqual([]);
      await source.expectReleased();
    });

    test.each([
      ["mismatched-end-tag", `${OPEN}</other>`, "stall"],
      ["unclosed-element", OPEN, "end"],
    ])("rejects with %s", async (code, text, next) => {
      const source = await open(text, next);
      await expect(read(source.input)).rejects.toMatchObject({ code });
      await source.expectReleased();
    });

    test("passes on the source's failure, even after the last tag", async () => {
      const source = await open(WHOLE, "fail");
      const error = await read(source.input).catch((thrown) => thrown);
      expect(error).toHaveProperty("message");
      expect(error).not.toBeInstanceOf(ScanError);
      await source.expectReleased();
    });

    test.each(["before", "while waiting"])("stops on an abort %s", async (when) => {
      const source = await open(OPEN, "stall");
      const controller = new AbortController();
      if (when === "before") controller.abort(FAILURE);
      else setTimeout(3).then(() => controller.abort(FAILURE));
      await expect(read(source.input, { signal: controller.signal })).rejects.toBe(FAILURE);
      await source.expectReleased();
    });

    if (!(name in LOOPS)) return;
    test("stops on break", async () => {
      const source = await open(OPEN, "stall");
      for await (const _ of LOOPS[name](source.input)) break;
      await source.expectReleased();
    });
  });

  test.each([
    ["a string", WHOLE],
    ["bytes", utf8(WHOLE)],
    ["an ArrayBuffer", Uint8Array.from(utf8(WHOLE)).buffer],
    ["an array", chunksOf(WHOLE, 7)],
    ["a lexer", lexer(WHOLE)],
  ])("reads %s", async (_, input) => {
    expect(await read(input)).toBe(200);
  });

  test("rejects for a missing file", async () => {
    await expect(read(createReadStream(temporaryFile()))).rejects.toMatchObject({ code: "ENOENT" });
  });

  // The file's error comes after the reading is over. Unheard, it would fail this run.
  test.each([
    ["an abort", { signal: AbortSignal.abort() }],
    ...(name === "readFrom" ? [] : [["a bad option", { limits: { deep: 1 } }]]),
  ])("outlives a missing file after %s", async (_, options) => {
    const input = createReadStream(temporaryFile());
    await expect(read(input, options)).rejects.toThrow(/aborted|deep/);
    await eventually(() => input.closed);
  });

  test("lets a client finish a large upload that was refused, and use the connection again", async () => {
    const server = http.createServer((request, response) =>
      read(request).then(
        () => response.end(),
        () => response.writeHead(400).end(),
      ),
    );
    const { url } = await listen(server);
    const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
    async function post(body) {
      const request = http.request(url, { method: "POST", agent }).end(body);
      const [[reply]] = await Promise.all([once(request, "response"), once(request, "finish")]);
      await once(reply.resume(), "end");
      return [reply.statusCode, request.reusedSocket];
    }
    expect(await post(`<a></b>${" ".repeat(20_000_000)}`)).toEqual([400, false]);
    expect(await post(WHOLE)).toEqual([200, true]);
  });
});

test("Connection: close ends an endless upload that was refused", async () => {
  const server = http.createServer((request, response) =>
    READERS.readAsync(request).catch(() => response.writeHead(400, { connection: "close" }).end()),
  );
  const agent = new http.Agent({ keepAlive: true });
  const request = http.request((await listen(server)).url, { method: "POST", agent });
  request.write("<a></b>");
  const [[socket], [reply]] = await Promise.all([
    once(server, "connection"),
    once(request, "response"),
  ]);
  expect(reply.statusCode).toBe(400);
  await eventually(() => socket.destroyed);
});
