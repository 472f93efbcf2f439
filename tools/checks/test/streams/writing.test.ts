import fs from "node:fs";
import { join } from "node:path";
import { PassThrough, Writable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { formatAsync, minimalizer } from "@scan/xml-writer";
import { describe, expect, test } from "vitest";
import { DESTINATIONS } from "./destinations.js";
import { WRITERS } from "./entry-points.js";
import { SOURCES } from "./sources.js";
import { eventually, FAILURE, ITEM, temporaryFile } from "./support.js";

const ENDLESS = Number.POSITIVE_INFINITY;
const OPEN = `<list>${ITEM.repeat(3000)}`;
const WHOLE = `${OPEN}</list>`;
const AT_ONCE = { printer: minimalizer, lookahead: 0 };

async function* turns(count, failure?) {
  for (let turn = 0; turn < count; turn++) yield;
  if (failure) throw failure;
}

describe.each(Object.entries(WRITERS))("%s", (_, write) => {
  describe.each(Object.entries(DESTINATIONS))("to %s", (_, open) => {
    test("writes all", async () => {
      const destination = await open("take");
      await write(turns(3000), destination.output);
      expect(await destination.received()).toBe(WHOLE);
    });

    test("rejects if the destination fails", async () => {
      const destination = await open("fail");
      await expect(write(turns(ENDLESS), destination.output)).rejects.toHaveProperty("code");
      await destination.expectAbandoned();
    });

    test("rejects if the destination has just broken off", async () => {
      const destination = await open("take");
      destination.output.on?.("error", () => {});
      destination.breakOff();
      await setTimeout(3);
      if (destination.output.autoClose === false) destination.output.end();
      await expect(write(turns(ENDLESS), destination.output)).rejects.toHaveProperty("code");
    });

    test("gives the destination up if the data fails", async () => {
      const destination = await open("take");
      await expect(write(turns(3000, FAILURE), destination.output)).rejects.toBe(FAILURE);
      await destination.expectAbandoned();
    });

    test("rejects if the destination fails while the data is late", async () => {
      async function* stalling() {
        yield;
        await new Promise(() => {});
      }
      const destination = await open("take");
      setTimeout(3).then(destination.breakOff);
      await expect(write(stalling(), destination.output)).rejects.toHaveProperty("code");
      await destination.expectAbandoned();
    });

    test("stops on an abort while the destination stalls", async () => {
      const destination = await open("stall");
      const signal = AbortSignal.timeout(10);
      const error = await write(turns(ENDLESS), destination.output, signal).catch((one) => one);
      expect([error.name, error]).toEqual(["TimeoutError", signal.reason]);
      await destination.expectAbandoned();
    });
  });

  test("rejects for a file that cannot be opened, however late the data comes", async () => {
    async function* late() {
      yield await setTimeout(20);
    }
    const output = fs.createWriteStream(join(temporaryFile(), "in-no-folder.xml"));
    await expect(write(late(), output)).rejects.toMatchObject({ code: "ENOENT" });
  });

  test("rejects for a file that cannot be closed", async () => {
    const close = (fd, done) => fs.close(fd, () => done(FAILURE));
    const output = fs.createWriteStream(temporaryFile(), { fs: { ...fs, close } });
    await expect(write(turns(1), output)).rejects.toBe(FAILURE);
  });

  test("does not wait for the reader of a duplex stream", async () => {
    const output = new PassThrough();
    await write(turns(1), output);
    expect(String(output.read())).toBe(`<list>${ITEM}</list>`);
  });
});

describe.each(Object.entries(SOURCES))("formatAsync from %s", (kind, openSource) => {
  describe.each(Object.entries(DESTINATIONS))("to %s", (_, openDestination) => {
    async function start(text, next, does) {
      const destination = await openDestination(does);
      const source = await openSource(text, next);
      const formatting = formatAsync(source.input, destination.output, AT_ONCE);
      return { source, destination, formatting };
    }

    test("copies all", async () => {
      const { source, destination, formatting } = await start(WHOLE, "end", "take");
      await formatting;
      expect(await destination.received()).toBe(WHOLE);
      await source.expectReleased();
    });

    test("lets both go after a fault in the document", async () => {
      const { source, destination, formatting } = await start(`${OPEN}</b>`, "stall", "take");
      await expect(formatting).rejects.toMatchObject({ code: "mismatched-end-tag" });
      await destination.expectAbandoned();
      await source.expectReleased();
    });

    test("rejects if the destination fails while the source is idle", async () => {
      const { source, destination, formatting } = await start("<list>", "stall", "take");
      setTimeout(3).then(destination.breakOff);
      await expect(formatting).rejects.toHaveProperty("code");
      await destination.expectAbandoned();
      await source.expectReleased();
    });

    // A generator can fail only when it is asked for a chunk.
    const does = kind === "an async generator" ? "take" : "stall";
    test("rejects if the source fails while the destination stalls", async () => {
      const { source, destination, formatting } = await start("<list><a/>", "fail", does);
      await expect(formatting).rejects.not.toMatchObject({ name: "XmlError" });
      await destination.expectAbandoned();
      await source.expectReleased();
    });
  });
});

describe("formatAsync", () => {
  test("rejects if the source is destroyed while the destination is full", async () => {
    const input = new PassThrough();
    input.write(OPEN);
    const output = new Writable({ write: () => void input.destroy() });
    await expect(formatAsync(input, output, AT_ONCE)).rejects.toMatchObject({
      code: "ERR_STREAM_PREMATURE_CLOSE",
    });
  });

  test("with close: false leaves the destination fit for a reply", async () => {
    const destination = await DESTINATIONS["a server's response"]("take");
    await expect(formatAsync("<?xml?>", destination.output, { close: false })).rejects.toThrow();
    destination.output.end("Refused");
    expect(await destination.received()).toBe("Refused");
  });

  test("with close: false outlives a file that fails to open after a fault", async () => {
    const output = fs.createWriteStream(join(temporaryFile(), "in-no-folder.xml"));
    await expect(formatAsync("<", output, { close: false })).rejects.toThrow();
    await eventually(() => output.closed);
  });

  test("releases the source if the destination is no stream", async () => {
    const input = new PassThrough();
    await expect(formatAsync(input, "out.xml")).rejects.toMatchObject({ code: "bad-type" });
    expect(input.destroyed).toBe(true);
  });
});
