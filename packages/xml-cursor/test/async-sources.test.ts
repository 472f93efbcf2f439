import { createReadStream } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { createGunzip, gzipSync } from "node:zlib";
import { asyncChunks, chunksOf, utf8 } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { type AsyncXmlInput, SaxParser, selectAsync } from "../src/index.js";
import { endless, folderWith, repeated, WatchedSource } from "./support/fixtures.js";

const XML = `<r>${repeated(300, (index) => `<m>é🌲${index}</m>`)}</r>`;

function fileWith(content: string | Uint8Array): string {
  return join(folderWith({ file: content }), "file");
}

function webStream(chunks: Iterable<string | Uint8Array>): ReadableStream<string | Uint8Array> {
  const iterator = chunks[Symbol.iterator]();
  return new ReadableStream({
    pull(controller) {
      const { done, value } = iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: () => void iterator.return?.(),
  });
}

/** Both ways of reading a stream. Each passes the text of every `m` element to `use`. */
const READERS = {
  async selectAsync(source: AsyncXmlInput, use: (text: string) => unknown, signal?: AbortSignal) {
    for await (const match of selectAsync(source, "m", { signal })) use(match.readText());
  },
  readFrom(source: AsyncXmlInput, use: (text: string) => unknown, signal?: AbortSignal) {
    return new SaxParser({ onText: (node) => use(node.content) }).readFrom(source, signal);
  },
};

/** The kinds of stream, each over a source that shows what happens to it. */
const STREAMS = {
  "an async iterable": (source: WatchedSource) => source.async(),
  "a Node stream": (source: WatchedSource) => Readable.from(source, { highWaterMark: 1 }),
  "a web stream": webStream,
};

const ignore = () => {};

describe.each(Object.entries(READERS))("%s", (_, read) => {
  test.each<[string, () => AsyncXmlInput]>([
    ["async strings", () => asyncChunks(chunksOf(XML, 7))],
    ["async bytes", () => asyncChunks(chunksOf(utf8(XML), 7))],
    ["a file stream", () => createReadStream(fileWith(XML), { highWaterMark: 100 })],
    ["a file stream of text", () => createReadStream(fileWith(XML), "utf8")],
    ["a UTF-16 file", () => createReadStream(fileWith(Buffer.from(`\ufeff${XML}`, "utf16le")))],
    ["gunzip", () => Readable.from([gzipSync(XML)]).pipe(createGunzip({ chunkSize: 64 }))],
    ["a web stream", () => webStream(chunksOf(utf8(XML), 7))],
    ["a response body", () => new Response(XML).body as ReadableStream],
    ["a string", () => XML],
  ])("reads %s", async (_, source) => {
    let texts = "";
    await read(source(), (text) => {
      texts += text;
    });
    expect(texts).toBe(repeated(300, (index) => `é🌲${index}`));
  });

  test("refuses what is no source", async () => {
    await expect(read(new Response(XML) as never, ignore)).rejects.toThrow("body");
    await expect(read(asyncChunks([{}]) as never, ignore)).rejects.toThrow(TypeError);
  });

  test("passes on the errors of a missing file and of a broken archive", async () => {
    const missing = createReadStream(join(folderWith({}), "missing"));
    await expect(read(missing, ignore)).rejects.toMatchObject({ code: "ENOENT" });
    const broken = Readable.from([gzipSync(XML).subarray(0, 200)]).pipe(createGunzip());
    await expect(read(broken, ignore)).rejects.toMatchObject({ code: "Z_BUF_ERROR" });
  });

  describe.each(Object.entries(STREAMS))("%s", (_, open) => {
    async function expectReleased(source: WatchedSource): Promise<void> {
      await expect.poll(() => source.isReleased, { interval: 1 }).toBe(true);
    }

    test("is released on a fault in the document", async () => {
      const source = new WatchedSource(endless("<r>", "</x>"));
      await expect(read(open(source), ignore)).rejects.toMatchObject({
        code: "mismatched-end-tag",
      });
      await expectReleased(source);
    });

    test("is released on the caller's error", async () => {
      const source = new WatchedSource(endless("<r>", "<m>1</m>"));
      await expect(read(open(source), () => JSON.parse("{"))).rejects.toThrow(SyntaxError);
      await expectReleased(source);
    });

    test("is released on abort", async () => {
      const controller = new AbortController();
      const source = new WatchedSource(endless("<r>", "<m>1</m>"));
      const reading = read(open(source), () => controller.abort("enough"), controller.signal);
      await expect(reading).rejects.toBe("enough");
      await expectReleased(source);
    });

    test("has its own error passed on", async () => {
      const failure = new Error("connection lost");
      function* failing() {
        yield "<r><m>1</m><m>";
        throw failure;
      }
      await expect(read(open(new WatchedSource(failing())), ignore)).rejects.toBe(failure);
    });
  });

  test.each([true, false])(
    "abort ends the wait for a silent source, early: %s",
    async (isEarly) => {
      let isCancelled = false;
      const node = new PassThrough();
      const cancel = () => {
        isCancelled = true;
      };
      const web = new ReadableStream({ cancel });
      const stuck = { [Symbol.asyncIterator]: () => ({ next: () => new Promise<never>(ignore) }) };
      async function* waiting() {
        yield await new Promise<never>(ignore);
      }
      for (const source of [node, web, stuck, waiting()]) {
        const controller = new AbortController();
        if (isEarly) controller.abort();
        else setImmediate().then(() => controller.abort());
        await expect(read(source, ignore, controller.signal)).rejects.toMatchObject({
          name: "AbortError",
        });
      }
      expect([node.destroyed, isCancelled]).toEqual([true, true]);
    },
  );
});

describe.each(Object.entries(STREAMS))("selectAsync on %s", (_, open) => {
  test("holds the source back for a slow consumer, and releases it on break", async () => {
    const source = new WatchedSource(endless("<r>", "<m/>"));
    let count = 0;
    for await (const _ of selectAsync(open(source), "m")) {
      await setImmediate();
      expect(source.pulled).toBeLessThanOrEqual(++count + 4);
      if (count === 30) break;
    }
    await expect.poll(() => source.isReleased, { interval: 1 }).toBe(true);
  });
});

test("a match is delivered while the root stays open and the source is silent", async () => {
  const socket = new PassThrough();
  const stanzas = selectAsync(socket, "/stream/*");
  socket.write("<s:stream xmlns:s='urn:s' xmlns='urn:chat'><message>hel");
  const first = stanzas.next();
  await setImmediate();
  socket.write("lo</message>");
  expect((await first).value?.readText()).toBe("hello");
  socket.write("<presence/>");
  expect((await stanzas.next()).value?.namespaceURI).toBe("urn:chat");
  await stanzas.return();
  expect(socket.destroyed).toBe(true);
});

test("a web stream is unlocked at its end", async () => {
  const stream = webStream(["<m/>"]);
  await READERS.selectAsync(stream, ignore);
  expect(stream.locked).toBe(false);
});
