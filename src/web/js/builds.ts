// Guesses, before any WebAssembly has loaded, whether the light build will do for a stepper.
//
// A wrong guess costs only a download: the light build asks for the full one when it must.

import { attempt } from "./host.js";

type Parameter = (name: string) => string | undefined;

/** The start of a compact link, which cannot unpack to much. See `share/compact.rs`. */
const COMPACT = /^1([\w-]{1,2000})[\w-]/;
const HEADER_BYTES = 7;

/** Whether these parameters make a read-only embed that opens on its trace. */
export function isLight(parameter: Parameter): boolean {
  const isOn = (name: string) => /^(|on|true|1)$/.test(parameter(name) ?? "off");
  const opensOnTrace = (parameter("view") ?? "trace") === "trace";
  return isOn("readonly") && isOn("embed") && opensOnTrace && parameter("mode") !== "practice";
}

/** The line of parameters that a compact link starts with. */
async function packedParameters(packed: string): Promise<string> {
  const digits = COMPACT.exec(packed)?.[1] ?? "";
  const text = atob(digits.replaceAll("-", "+").replaceAll("_", "/")).slice(HEADER_BYTES);
  const stream = new Blob([Uint8Array.from(text, (byte) => byte.charCodeAt(0))]).stream();
  // The stream may be cut short, so only its first piece is read.
  const reader = stream.pipeThrough(new DecompressionStream("deflate-raw")).getReader();
  const { value } = await reader.read();
  reader.cancel().catch(() => undefined);
  return new TextDecoder().decode(value).split("\n", 1)[0] ?? "";
}

export async function isLightLink(fragment: string): Promise<boolean> {
  const pairs = (query: string) => [...new URLSearchParams(query.replaceAll("&amp;", "&"))];
  const given: [string, string][] = [];
  for (const [name, value] of pairs(fragment)) {
    if (name === "z") given.push(...pairs(await packedParameters(value).catch(() => "")));
    else given.push([name, value]);
  }
  const latest = new Map(given);
  return isLight((name) => latest.get(name));
}

/** Whether the browser already has the full build, so that the light one would be a second. */
export function hasFull(): boolean {
  const worker = attempt(() => navigator.serviceWorker.controller?.scriptURL);
  const isOffline = worker === new URL("service-worker.js", import.meta.url).href;
  // `share.rs` gives this name to the frame of its preview.
  return isOffline || window.name === "substep-preview";
}
