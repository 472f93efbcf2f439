// Each destination does `does` with what it is sent: "take", "stall" or "fail". It gives its `output`;
// `received`, for the whole text; `breakOff`, which has it fail now; and `expectAbandoned`, which
// holds it to the state in which a writer that gives up has to leave it.
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import net from "node:net";
import { Writable } from "node:stream";
import { text as textOf } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { createGunzip } from "node:zlib";
import compression from "compression";
import { expect, onTestFinished } from "vitest";
import { eventually, FAILURE, gate, ignore, listen, temporaryFile } from "./support.js";

/** Does to one write what the destination does. A stall lasts until `resume`. */
function device(does) {
  const stall = gate();
  async function write() {
    await (does === "stall" ? stall.opened : setImmediate());
    if (does === "fail") throw FAILURE;
  }
  return { write, resume: stall.open };
}

function file(does, autoClose) {
  const path = temporaryFile();
  const fd = fs.openSync(path, "w");
  if (!autoClose) onTestFinished(() => fs.closeSync(fd));
  const disk = device(does);
  const write = (...args) => disk.write().then(() => fs.write(...args), args.at(-1));
  const output = fs.createWriteStream("", { fd, autoClose, fs: { write, close: fs.close } });
  return {
    output,
    received() {
      expect(output.closed).toBe(autoClose);
      return fs.readFileSync(path, "utf8");
    },
    breakOff: () => (autoClose ? output.destroy(FAILURE) : output.emit("error", FAILURE)),
    expectAbandoned() {
      disk.resume();
      return autoClose ? eventually(() => output.closed) : expect(output.destroyed).toBe(false);
    },
  };
}

/** `output` leads over a connection to the stream that `arrival` gives, and `cut` breaks that. */
function connection(does, output, arrival, cut) {
  const received = arrival.then((peer) => {
    peer.on("error", ignore);
    if (does === "fail") peer.once("data", cut);
    return does === "take" ? textOf(peer) : undefined;
  });
  received.catch(ignore);
  return {
    output,
    received: () => received,
    breakOff: cut,
    expectAbandoned: () => expect(output.destroyed).toBe(true),
  };
}

async function serverResponse(does, compresses) {
  const server = http.createServer();
  const headers = { "accept-encoding": "gzip" };
  const client = http.get((await listen(server)).url, { headers, agent: false });
  const [request, response] = await once(server, "request");
  response.setHeader("content-type", "text/xml");
  if (compresses) compression()(request, response, ignore);
  const arrival = once(client.on("error", ignore), "response").then(([reply]) =>
    compresses && does === "take" ? reply.on("error", ignore).pipe(createGunzip()) : reply,
  );
  return connection(does, response, arrival, () => client.destroy());
}

export const DESTINATIONS = {
  "a Node stream"(does) {
    const chunks = [];
    const { write } = device(does);
    const output = new Writable({
      write(chunk, _, done) {
        chunks.push(chunk);
        write().then(done, done);
      },
    });
    return {
      output,
      received: () => String(Buffer.concat(chunks)),
      breakOff: () => output.destroy(FAILURE),
      expectAbandoned: () => expect(output.destroyed).toBe(true),
    };
  },

  "a web stream"(does) {
    const chunks = [];
    const { write, resume } = device(does);
    let controller: WritableStreamDefaultController;
    const output = new WritableStream({
      start(given) {
        controller = given;
      },
      write(chunk) {
        // A byte stream or a worker takes the chunk's buffer away like this.
        expect(chunk.buffer.byteLength).toBe(chunk.length);
        chunks.push(structuredClone(chunk, { transfer: [chunk.buffer] }));
        return write();
      },
    });
    return {
      output,
      received() {
        expect(output.locked).toBe(false);
        return String(Buffer.concat(chunks));
      },
      breakOff: () => controller.error(FAILURE),
      expectAbandoned() {
        resume();
        return expect(output.getWriter().closed).rejects.toBeDefined();
      },
    };
  },

  "a file": (does) => file(does, true),
  "the caller's descriptor": (does) => file(does, false),

  async "a socket"(does) {
    const server = net.createServer();
    const output = net.connect(await listen(server));
    const [[peer]] = await Promise.all([once(server, "connection"), once(output, "connect")]);
    return connection(does, output, Promise.resolve(peer), () => peer.resetAndDestroy());
  },

  "a server's response": (does) => serverResponse(does, false),
  "a response behind compression": (does) => serverResponse(does, true),

  async "a client's request"(does) {
    const server = http.createServer();
    const output = http.request((await listen(server)).url, { method: "POST", agent: false });
    output.on("error", ignore).flushHeaders();
    const [request] = await once(server, "request");
    return connection(does, output, Promise.resolve(request), () => request.socket.destroy());
  },
};
