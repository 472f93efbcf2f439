import { PassThrough, Readable, Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { asyncChunks, chunksOf } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { format, formatAsync, minimalizer, streamWriter } from "../src/index.js";

const FAILURE = new Error("disk full");

/** A stream that takes each chunk a turn of the event loop later, and fails if `fail` says when. */
function slowStream(kind, fail) {
  const chunks = [];
  const probe = { taken: 0, isClosed: false, isAborted: false, bytes: () => Buffer.concat(chunks) };
  const write = async (chunk) => {
    await setImmediate();
    if (fail === "write") throw FAILURE;
    chunks.push(chunk);
    probe.taken += chunk.length;
  };
  const close = async () => {
    await setImmediate();
    if (fail === "close") throw FAILURE;
    probe.isClosed = true;
  };
  const abort = (reason) => {
    probe.isAborted = reason != null;
  };
  probe.stream =
    kind === "web"
      ? new WritableStream({ write, close, abort })
      : new Writable({
          write: (chunk, _, done) => void write(chunk).then(done, done),
          final: (done) => void close().then(done, done),
          destroy: (error, done) => done(abort(error) ?? error),
        });
  return probe;
}

describe.each(["node", "web"])("on a %s stream", (kind) => {
  test("drain bounds what is held, and end waits for the close", async () => {
    const probe = slowStream(kind);
    const writer = streamWriter(probe.stream).startElement("a");
    const text = "é".repeat(500);
    for (let count = 1; count <= 2000; count++) {
      writer.writeText(text);
      await writer.drain();
      expect(count * 1000 - probe.taken).toBeLessThan(200_000);
    }
    await writer.closeElement().end();
    expect(probe.isClosed).toBe(true);
    expect(`${probe.bytes()}` === `<a>${text.repeat(2000)}</a>`).toBe(true);
  });

  test("what was drained arrives without a further call", async () => {
    const probe = slowStream(kind);
    const writer = streamWriter(probe.stream);
    await writer.startElement("a").writeText("1").drain();
    await writer.writeText("2").drain();
    await expect.poll(() => `${probe.bytes()}`).toBe("<a>12");
  });

  test("a failed write rejects drain and end", async () => {
    const writer = streamWriter(slowStream(kind, "write").stream).startElement("a");
    await expect(writer.writeText("t".repeat(100_000)).drain()).rejects.toBe(FAILURE);
    await expect(writer.closeElement().end()).rejects.toBe(FAILURE);
  });

  test("a failed close rejects end", async () => {
    const writer = streamWriter(slowStream(kind, "close").stream);
    await expect(writer.startElement("a").closeElement().end()).rejects.toBe(FAILURE);
  });

  test("an incomplete document rejects end, and can still be finished", async () => {
    const probe = slowStream(kind);
    const writer = streamWriter(probe.stream, { encoding: "utf-16" }).startElement("a");
    await expect(writer.end()).rejects.toMatchObject({ code: "unclosed-element" });
    await Promise.all([writer.closeElement().end(), writer.end()]);
    expect(probe.bytes().toString("utf16le")).toBe("\uFEFF<a/>");
  });

  test("close: false leaves the stream to the next writer", async () => {
    const probe = slowStream(kind);
    for (let count = 0; count < 20; count++) {
      await streamWriter(probe.stream, { close: false }).startElement("a").closeElement().end();
    }
    expect([`${probe.bytes()}`, probe.isClosed]).toEqual(["<a/>".repeat(20), false]);
    expect(probe.stream.listenerCount?.("error") ?? 0).toBe(0);
  });

  test("formatAsync reads no faster than the stream takes", async () => {
    const probe = slowStream(kind);
    const records = "<b>some text</b>".repeat(1000);
    async function* source() {
      yield "<a>";
      for (let count = 0; count < 200; count++) {
        expect(count * records.length - probe.taken).toBeLessThan(300_000);
        yield records;
      }
      yield "</a>";
    }
    await formatAsync(source(), probe.stream, { lookahead: 10_000 });
    expect(`${probe.bytes()}` === format(`<a>${records.repeat(200)}</a>`)).toBe(true);
  });

  test.each(["<a></b>", "<?xml?>"])("formatAsync of %s aborts the stream", async (xml) => {
    const probe = slowStream(kind);
    const source = new PassThrough();
    source.write(xml);
    await expect(formatAsync(source, probe.stream)).rejects.toMatchObject({ name: "XmlError" });
    await expect.poll(() => probe.isAborted).toBe(true);
    expect([source.destroyed, probe.isClosed]).toEqual([true, false]);
  });
});

test("a Node stream that is destroyed ends the wait", async () => {
  const stream = new Writable({ write() {} });
  const drained = streamWriter(stream).startElement("a").writeText("t".repeat(100_000)).drain();
  stream.destroy();
  await expect(drained).rejects.toMatchObject({ code: "ERR_STREAM_PREMATURE_CLOSE" });
  await expect(streamWriter(stream).startElement("a").closeElement().end()).rejects.toThrow();
});

test("standard output is left open", async () => {
  const stream = Object.assign(new PassThrough(), { fd: 1 });
  await streamWriter(stream).startElement("a").closeElement().end();
  expect([`${stream.read()}`, stream.writableEnded]).toEqual(["<a/>", false]);
});

test("what an indenter has held back goes out at the stream's pace", async () => {
  let mostQueued = 0;
  const stream = new Writable({
    write(_, __, done) {
      mostQueued = Math.max(mostQueued, this.writableLength);
      void setImmediate().then(done);
    },
  });
  await formatAsync(`<a>${"<b/>".repeat(100_000)}</a>`, stream);
  expect(mostQueued).toBeGreaterThan(0);
  expect(mostQueued).toBeLessThan(100_000);
});

describe("formatAsync", () => {
  async function formatted(source, options) {
    const probe = slowStream("node");
    await formatAsync(source, probe.stream, { printer: minimalizer, ...options });
    return probe.bytes();
  }
  const labelled = (label, text) => `<?xml version="1.0" encoding="${label}"?><a>${text}</a>`;
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const latin1 = (text) => Buffer.from(text, "latin1");

  test.each([
    ["UTF-8", Buffer.from("<a>é</a>")],
    ["UTF-8 with a mark", Buffer.from("\uFEFF<a>é</a>")],
    ["UTF-16LE", utf16("\uFEFF<a>é🙂</a>")],
    ["UTF-16BE", utf16(`\uFEFF${labelled("utf-16", "é")}`).swap16()],
    ["UTF-16BE without a mark", utf16(labelled("UTF-16BE", "é")).swap16()],
    ["ISO-8859-1", latin1(labelled("latin1", "é&#8364;"))],
    ["windows-1252", latin1(labelled("Windows-1252", "é\x80&#1046;"))],
    ["US-ASCII", latin1(labelled("US-ASCII", "&#233;"))],
    ["KOI8-R", latin1(labelled("koi8-r", "\xf6"))],
  ])("keeps %s", async (_, bytes) => {
    expect(await formatted(bytes)).toEqual(bytes);
    expect(await formatted(asyncChunks(chunksOf(bytes, 1)))).toEqual(bytes);
  });

  test("labels the encoding that the input was read in", async () => {
    const expected = latin1(labelled("windows-1252", "\x80"));
    for (const xml of ["<a>\x80</a>", labelled("UTF-8", "\x80")]) {
      expect(await formatted(latin1(xml), { encoding: "cp1252" })).toEqual(expected);
    }
  });

  test("converts an encoding that it cannot write only when asked", async () => {
    const bytes = latin1(labelled("Shift_JIS", "\x93\xfa"));
    await expect(formatted(bytes)).rejects.toMatchObject({ code: "unsupported-encoding" });
    expect(`${await formatted(bytes, { outputEncoding: "utf-8" })}`).toBe(labelled("UTF-8", "日"));
  });

  test("writes text as UTF-8, from any kind of source", async () => {
    const xml = labelled("latin1", "é🙂".repeat(30_000));
    const chunks = chunksOf(xml, 999);
    for (const source of [xml, chunks, Readable.from(chunks), ReadableStream.from(chunks)]) {
      expect(`${await formatted(source)}` === xml.replace("latin1", "UTF-8")).toBe(true);
    }
  });

  test("passes the cursor's options on", async () => {
    const warnings = [];
    const options = { processBadDocument: true, onWarning: ({ code }) => warnings.push(code) };
    expect(`${await formatted("<a b=c></a>", options)}`).toBe('<a b="c"></a>');
    expect(warnings).toEqual(["unquoted-attribute"]);
  });

  test.each(["source", "stream"])("a signal ends the wait for a stalled %s", async (stalled) => {
    let isCancelled = false;
    const source = new ReadableStream({
      start(controller) {
        controller.enqueue("<a/>");
        if (stalled === "stream") controller.close();
      },
      cancel() {
        isCancelled = true;
      },
    });
    const stream = new Writable({ write() {} });
    const signal = AbortSignal.timeout(20);
    await expect(formatAsync(source, stream, { signal })).rejects.toMatchObject({
      name: "TimeoutError",
    });
    expect([isCancelled, stream.destroyed]).toEqual([stalled === "source", true]);
  });
});
