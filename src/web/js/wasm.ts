// Loads the WebAssembly once, starts instances of it, and notices when one traps.

import { bindings, packed, wasm } from "generated:build";
import css from "generated:styles";
import type { Bindings } from "./bindings.js";
import { importEditor } from "./editor-loader.js";
import { latestRelease, PROTOCOL, type Release } from "./release.js";
import { replaceStyles } from "./styles.js";

/** @internal This script's own release. An older script, still cached, takes it from here. */
export const release: Release = { protocol: PROTOCOL, wasm, packed, bindings, css, importEditor };

/** The release whose WebAssembly was loaded. */
let inUse = release;

export type WasmSource = string | URL | BufferSource | WebAssembly.Module;

async function compileFrom(source: WasmSource): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return source;
  if (typeof source !== "string" && !(source instanceof URL)) return WebAssembly.compile(source);
  const files = globalThis.process?.getBuiltinModule?.("node:fs");
  if (files && !/^https?:/.test(String(source))) {
    const path = String(source).startsWith("file:") ? new URL(source) : source;
    return WebAssembly.compile(files.readFileSync(path));
  }
  const response = await fetch(source);
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
  // Streaming insists on the right type, which not every static host sends.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** Static hosts seldom go beyond gzip, so the site has a copy in xz, which is a fifth smaller. */
async function compilePacked(url: URL): Promise<WebAssembly.Module> {
  const [response, { XzReadableStream }] = await Promise.all([fetch(url), import("xz-decompress")]);
  if (!response.ok || !response.body) throw new Error(`${url} answered ${response.status}`);
  const headers = { "Content-Type": "application/wasm" };
  const unpacked = new Response(new XzReadableStream(response.body), { headers });
  return WebAssembly.compileStreaming(unpacked);
}

/** One instance. After a trap its memory cannot be trusted, so no call reaches it again. */
export class Instance {
  readonly rust: Bindings;
  readonly onTrap = new Set<() => void>();
  trapped = false;

  private constructor() {
    this.rust = inUse.bindings();
  }

  static async start(module: WebAssembly.Module): Promise<Instance> {
    const instance = new Instance();
    return instance.#guard(await instance.rust.default({ module_or_path: module }));
  }

  static startNow(module: WebAssembly.Module): Instance {
    const instance = new Instance();
    return instance.#guard(instance.rust.initSync({ module }));
  }

  /** Every way in is an export, timers and listeners included, so no trap goes unseen. */
  #guard(exports: WebAssembly.Exports): this {
    const guarded: Record<string, unknown> = { ...exports };
    for (const [name, call] of Object.entries(exports)) {
      if (typeof call !== "function") continue;
      guarded[name] = (...values: unknown[]) => {
        if (this.trapped) return 0;
        try {
          return call(...values);
        } catch (error) {
          this.trapped = true;
          this.onTrap.forEach((listener) => queueMicrotask(listener));
          this.onTrap.clear();
          throw error;
        }
      };
    }
    this.rust.replaceExports(guarded);
    return this;
  }
}

async function loadGiven(source: WasmSource): Promise<WebAssembly.Module> {
  const module = await compileFrom(source);
  if (!WebAssembly.Module.exports(module).some(({ name }) => name === "call")) {
    throw new TypeError(`That WebAssembly has no API. Give init() ${wasm}.`);
  }
  return module;
}

async function loadFromSite(): Promise<WebAssembly.Module> {
  const load = ({ wasm, packed }: Release) => {
    const plain = () => compileFrom(new URL(wasm, import.meta.url));
    // A host may refuse files of an unknown type, and from a disk the plain one is quicker.
    if (!packed || !/^https?:/.test(import.meta.url)) return plain();
    return compilePacked(new URL(packed, import.meta.url)).catch(plain);
  };
  try {
    return await load(release);
  } catch (error) {
    // A missing file can be a 404, a refusal under CORS or a page of HTML, so any failure counts.
    const latest = await latestRelease();
    if (!latest || latest.wasm === wasm) throw error;
    const module = await load(latest);
    inUse = latest;
    replaceStyles(latest.css);
    return module;
  }
}

let compiling: Promise<WebAssembly.Module> | undefined;

/** The one compiled module. A load that failed is tried again on the next call. */
export function compile(source?: WasmSource): Promise<WebAssembly.Module> {
  compiling ??= (source ? loadGiven(source) : loadFromSite()).catch((error) => {
    compiling = undefined;
    throw error;
  });
  return compiling;
}

let starting: Promise<Instance> | undefined;
let shared: Instance | undefined;

/** The instance that the steppers of a document share. */
export async function sharedInstance(): Promise<Instance> {
  if (shared && !shared.trapped) return shared;
  starting ??= compile()
    .then(Instance.start)
    .finally(() => (starting = undefined));
  return (shared = await starting);
}
