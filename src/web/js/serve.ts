#!/usr/bin/env node
// The package's `bin`: serves the site on loopback and prints its address.

import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { files, listen } from "./server.js";

/** Drafts belong to an address, so the port stays the same while it is free. */
const USUAL_PORT = 8080;

const USAGE = `Usage: substep-serve [--port N]

Serves Substep to this computer only, on port ${USUAL_PORT} if that is free. Port 0 is any free one.`;

async function serve(): Promise<void> {
  const { values } = parseArgs({
    options: { port: { type: "string", short: "p" }, help: { type: "boolean", short: "h" } },
  });
  if (values.help) return console.log(USAGE);
  const { port } = values;
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 2 ** 16)) {
    throw new Error(`The port cannot be "${port}". It is a number from 0 to 65535.`);
  }
  const server = createServer(files(fileURLToPath(new URL("../dist", import.meta.url))));
  const url = await listen(server, Number(port ?? USUAL_PORT)).catch((error) => {
    if (error.code !== "EADDRINUSE") throw error;
    if (port !== undefined) throw new Error(`Port ${port} is in use. Choose another.`);
    return listen(server, 0);
  });
  console.log(`Substep is at ${url}\nPress Ctrl+C to stop.`);
}

serve().catch((error: Error) => {
  console.error(`${error.message}\n\n${USAGE}`);
  process.exitCode = 2;
});
