// A static file server for loopback: the package's `bin`, `./dev serve` and the tests use it.

import { once } from "node:events";
import { readFile, stat } from "node:fs/promises";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, posix } from "node:path";

const TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".mjs": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".xz": "application/x-xz",
};

/** The file that an address names. It cannot be outside `folder`. */
function locate(folder: string, url: string): string {
  const path = decodeURIComponent(url.replace(/\?.*/, "")).replaceAll("\\", "/");
  return join(folder, posix.normalize(`/${path}`), path.endsWith("/") ? "index.html" : "");
}

export function files(folder: string) {
  return async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    if (request.method !== "GET" && request.method !== "HEAD") {
      response.writeHead(405, { Allow: "GET, HEAD" }).end();
      return;
    }
    try {
      const file = locate(folder, request.url ?? "/");
      const { size, mtimeMs } = await stat(file);
      const tag = `"${size}-${mtimeMs}"`;
      const body = request.headers["if-none-match"] === tag ? undefined : await readFile(file);
      response.writeHead(body ? 200 : 304, {
        // Pages on other origins load the element, and a sandboxed frame has no origin at all.
        "Access-Control-Allow-Origin": "*",
        "Cache-Control": "no-cache",
        "Content-Length": size,
        "Content-Type": TYPES[extname(file)] ?? "application/octet-stream",
        ETag: tag,
      });
      response.end(body);
    } catch {
      response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    }
  };
}

/** Listens on loopback only, and gives the address. Port 0 is any free one. */
export async function listen(server: Server, port: number): Promise<string> {
  await once(server.listen(port, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
