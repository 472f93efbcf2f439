import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";

export const FAILURE = Object.assign(new Error("The device failed"), { code: "EIO" });

export const ITEM = '<item n="1">é🌲</item>';

export function ignore() {}

/** A promise, and the function that resolves it. */
export function gate() {
  let open: (value?: unknown) => void;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

export function eventually(isTrue) {
  return expect.poll(isTrue, { interval: 1, timeout: 10_000 }).toBe(true);
}

export function temporaryFile() {
  const folder = mkdtempSync(join(tmpdir(), "scan-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, "file.xml");
}

/** Has `server` listen on the loopback interface until the test is over. */
export async function listen(server) {
  const sockets = [];
  server.on("connection", (socket) => sockets.push(socket));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  const { address: host, port } = server.address();
  return { host, port, url: `http://${host}:${port}/` };
}
