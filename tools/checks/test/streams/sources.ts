// Each source sends `text`, and then does `next`: "end", "stall" or "fail". It gives its `input`, and
// `expectReleased`, which holds it to the state in which a reader has to leave it.
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import net from "node:net";
import { PassThrough } from "node:stream";
import { text as textOf } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { chunksOf, utf8 } from "@scan/testkit";
import { expect } from "vitest";
import { eventually, FAILURE, gate, ignore, listen, temporaryFile } from "./support.js";

/** Sends to a Node stream. It fails a little later, so that the reader is under way by then. */
function send(stream, text, next, fail = () => stream.destroy()) {
  stream.write(text);
  if (next === "end") stream.end();
  if (next === "fail") setTimeout(3).then(fail);
}

/** A real file, whose last read stalls or fails. */
function fileStream(text, next, autoClose) {
  const path = temporaryFile();
  fs.writeFileSync(path, text);
  const fd = fs.openSync(path, "r");
  const stall = gate();
  const read = (...args) => {
    const done = args.pop();
    fs.read(...args, async (error, count, buffer) => {
      if (count === 0 && next === "stall") await stall.opened;
      done(count === 0 && next === "fail" ? FAILURE : error, count, buffer);
    });
  };
  const options = { fd, autoClose, highWaterMark: 1000, fs: { ...fs, read } };
  return { input: fs.createReadStream("", options), fd, resume: stall.open };
}

async function download(text, next, get) {
  const server = http.createServer();
  const responding = get((await listen(server)).url);
  const [, response] = await once(server, "request");
  response.flushHeaders();
  const received = await responding;
  const closed = once(response, "close");
  send(response, text, next);
  return { received, closed, response };
}

export const SOURCES = {
  "an async generator"(text, next) {
    const stall = gate();
    let isRunning = false;
    async function* chunks() {
      isRunning = true;
      try {
        yield* chunksOf(text, 999);
        if (next === "fail") throw FAILURE;
        if (next === "end") return;
        await stall.opened;
        for (;;) yield " ";
      } finally {
        isRunning = false;
      }
    }
    const expectReleased = () => {
      stall.open();
      return eventually(() => !isRunning);
    };
    return { input: chunks(), expectReleased };
  },

  "a Node stream"(text, next) {
    const input = new PassThrough();
    send(input, text, next, () => input.destroy(FAILURE));
    return { input, expectReleased: () => expect(input.destroyed).toBe(true) };
  },

  "a web stream"(text, next) {
    const chunks = chunksOf(utf8(text), 999);
    let isCancelled = false;
    const input = new ReadableStream({
      pull(controller) {
        if (chunks.length > 0) controller.enqueue(chunks.shift());
        else if (next === "end") controller.close();
        else if (next === "fail") controller.error(FAILURE);
      },
      cancel() {
        isCancelled = true;
      },
    });
    const expectReleased = () =>
      expect([input.locked, isCancelled]).toEqual([false, next === "stall"]);
    return { input, expectReleased };
  },

  "a file"(text, next) {
    const { input, resume } = fileStream(text, next, true);
    const expectReleased = () => {
      resume();
      return eventually(() => input.closed);
    };
    return { input, expectReleased };
  },

  "the caller's descriptor"(text, next) {
    const { input, fd, resume } = fileStream(text, next, false);
    async function expectReleased() {
      resume();
      await eventually(() => input.listenerCount("readable") === 0 || next !== "stall");
      expect(input.destroyed).toBe(false);
      fs.closeSync(fd);
    }
    return { input, expectReleased };
  },

  async "a socket"(text, next) {
    const server = net.createServer();
    const input = net.connect(await listen(server));
    const [[peer]] = await Promise.all([once(server, "connection"), once(input, "connect")]);
    send(peer.on("error", ignore), text, next, async () => {
      // The system reports a reset that comes with unread data as a plain end.
      while (input.bytesRead < peer.bytesWritten) await setTimeout(1);
      peer.resetAndDestroy();
    });
    return { input, expectReleased: () => expect(input.destroyed).toBe(true) };
  },

  async "a server's request"(text, next) {
    const server = http.createServer();
    const client = http.request((await listen(server)).url, { method: "POST", agent: false });
    client.on("error", ignore).flushHeaders();
    const [input, response] = await once(server, "request");
    send(client, text, next);
    async function expectReleased() {
      if (next === "fail") return expect(input.destroyed).toBe(true);
      expect(input.socket.remoteAddress).toBe("127.0.0.1");
      response.writeHead(400).end("Refused");
      const [reply] = await once(client, "response");
      expect([reply.statusCode, await textOf(reply)]).toEqual([400, "Refused"]);
    }
    return { input, expectReleased };
  },

  async "a client's response"(text, next) {
    const get = (url) => new Promise((resolve) => http.get(url, { agent: false }, resolve));
    const { received, closed } = await download(text, next, get);
    return { input: received, expectReleased: () => closed };
  },

  async "a fetched body"(text, next) {
    const { received, closed } = await download(text, next, fetch);
    async function expectReleased() {
      expect(received.body.locked).toBe(false);
      await closed;
    }
    return { input: received.body, expectReleased };
  },

  async "a cloned body"(text, next) {
    const { received, response } = await download(text, next, fetch);
    const input = received.clone().body;
    async function expectReleased() {
      expect(input.locked).toBe(false);
      response.end();
      if (next === "fail") await expect(received.text()).rejects.toThrow();
      else expect(await received.text()).toBe(text);
    }
    return { input, expectReleased };
  },
};
