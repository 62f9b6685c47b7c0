// Serves one page and one file to a browser on this machine, and to no one else.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { type FileHandle, open } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { pipeline } from "node:stream/promises";

/** Where the file is, from the page. */
export const FILE_URL = "file";

const HOST = "127.0.0.1";
const HEADERS = {
  "cache-control": "no-store",
  "content-security-policy": "frame-ancestors 'none'",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
};

export interface PageServer {
  readonly url: string;
  /** Sends a message to each open page, and to each that is opened before the next. */
  publish(message: unknown): void;
  close(): void;
}

function begin(response: ServerResponse, status: number, type = "text/plain"): ServerResponse {
  return response.writeHead(status, { ...HEADERS, "content-type": type });
}

async function sendFile(path: string, response: ServerResponse): Promise<void> {
  let file: FileHandle;
  try {
    file = await open(path);
  } catch {
    return void begin(response, 404).end();
  }
  // If either end fails, the connection is broken, which is how the page learns of it.
  await pipeline(file.createReadStream(), begin(response, 200, "application/octet-stream")).catch(() => undefined);
}

export async function serve(page: string, path: string): Promise<PageServer> {
  const root = `/${randomBytes(16).toString("hex")}/`;
  const listeners = new Set<ServerResponse>();
  let latest = "";

  function answer({ method, url, headers, socket }: IncomingMessage, response: ServerResponse): unknown {
    // Another site can make its own name lead here, but its requests then carry that name.
    if (![HOST, "localhost"].some((name) => headers.host === `${name}:${socket.localPort}`))
      return begin(response, 403).end();
    if (url !== root && url !== root + FILE_URL) return begin(response, 404).end();
    if (method !== "GET") return begin(response, 405).end();
    if (url !== root) return sendFile(path, response);
    if (headers.accept !== "text/event-stream") return begin(response, 200, "text/html; charset=utf-8").end(page);
    listeners.add(response.on("close", () => listeners.delete(response)));
    return begin(response, 200, headers.accept).write(latest);
  }

  const server = createServer(answer).listen(0, HOST);
  await once(server, "listening");
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}${root}`,
    publish(message) {
      latest = `data: ${JSON.stringify(message)}\n\n`;
      for (const listener of listeners) listener.write(latest);
    },
    close: () => server.close().closeAllConnections(),
  };
}
