// Drives the browsers that Playwright and Puppeteer cannot: the system's WebKit, and an old Firefox.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { listen } from "../../../pkg/server.js";
import { oldestFirefox, webkitDriver } from "./browsers.js";

/** WebDriver's name for the field that refers to an element. */
const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

async function freePort() {
  const server = createServer();
  const { port } = new URL(await listen(server, 0));
  await once(server.close(), "close");
  return port;
}

async function startWebKit(port, started) {
  // WebKitGTK has no headless mode. Xvfb prints the number of a free display.
  const screen = ["-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"];
  const xvfb = spawn("Xvfb", screen, { stdio: ["ignore", "pipe", "ignore"] });
  started.push(xvfb);
  const [display] = await once(xvfb.stdout, "data");
  const env = { ...process.env, DISPLAY: `:${String(display).trim()}`, GDK_BACKEND: "x11" };
  started.push(spawn(webkitDriver, [`--port=${port}`], { env, stdio: "ignore" }));
  return {};
}

function startOldestFirefox(port, started) {
  const flags = ["--port", port, "--websocket-port", "0"];
  started.push(spawn(join(oldestFirefox, "geckodriver"), flags, { stdio: "ignore" }));
  const binary = join(oldestFirefox, "FirefoxApp/firefox");
  return { "moz:firefoxOptions": { binary, args: ["-headless"] } };
}

export const ENGINES = [
  { name: "WebKit", isInstalled: webkitDriver, start: startWebKit },
  { name: "the oldest Firefox", isInstalled: oldestFirefox, start: startOldestFirefox },
];

/** Starts an engine, lends a session of it to `use`, and stops all that it started. */
export async function withSession({ start }, use) {
  const [port, started] = [await freePort(), []];
  const request = async (method, path, body) => {
    const headers = { "Content-Type": "application/json" };
    const options = { method, headers, body: body && JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1:${port}${path}`, options);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  try {
    const alwaysMatch = await start(port, started);
    await expect(() => request("GET", "/status")).toPass({ timeout: 60_000 });
    const { sessionId } = await request("POST", "/session", { capabilities: { alwaysMatch } });
    const send = (method, path, body) => request(method, `/session/${sessionId}${path}`, body);
    await send("POST", "/timeouts", { implicit: 60_000 });
    await use(session(send));
    await send("DELETE", "");
  } finally {
    for (const child of started.reverse()) child.kill();
  }
}

/** A selector that starts with `/` is XPath, and any other is CSS. Each waits for its element. */
function session(send) {
  const find = (value) =>
    send("POST", "/element", { using: value[0] === "/" ? "xpath" : "css selector", value });
  const act = async (selector, method, action, body) =>
    send(method, `/element/${(await find(selector))[ELEMENT]}/${action}`, body);
  const evaluate = (code, ...args) =>
    send("POST", "/execute/sync", { script: `return (${code})(...arguments)`, args });
  return {
    find,
    evaluate,
    async open(url) {
      await send("POST", "/url", { url: "about:blank" });
      await send("POST", "/url", { url });
    },
    resize: (width, height) => send("POST", "/window/rect", { width, height }),
    click: (selector) => act(selector, "POST", "click", {}),
    type: (selector, text) => act(selector, "POST", "value", { text }),
    text: async (selector) => evaluate((node) => node.textContent, await find(selector)),
    /** A PNG of the window, in Base64. */
    screenshot: () => send("GET", "/screenshot"),
    async drag(selector, x, y) {
      const actions = [
        { type: "pointerMove", origin: await find(selector), x: 0, y: 0 },
        { type: "pointerDown", button: 0 },
        { type: "pointerMove", origin: "pointer", x: x / 2, y: y / 2 },
        { type: "pointerMove", origin: "pointer", x: x / 2, y: y / 2 },
        { type: "pointerUp", button: 0 },
      ];
      await send("POST", "/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
  };
}
