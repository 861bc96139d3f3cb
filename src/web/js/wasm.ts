// Loads the WebAssembly once, starts instances of it, and notices when one traps.

import * as build from "generated:build";

/** What a mounted stepper tells the script around it. `embedding/mount.rs` is the other side. */
export interface Observer {
  /** It now holds this program. */
  holds(source: string): void;
  /** Its link changed. `left` is the link before, if that deserves to stay in the history. */
  moved(left?: string): void;
  /** It has drawn what it was last given. */
  drawn(): void;
}

/** A stepper in a document: `Mounted` in `embedding/mount.rs`. */
export interface Mounted {
  open(fragment: string, source?: string): void;
  set(name: string, value?: string): void;
  fragment(): string | undefined;
  isEmbed(): boolean;
  step(): void;
  back(): void;
  goTo(step: number): void;
  destroy(): void;
}

/** A page has the address and the draft, a frame only the address, and an element neither. */
export type Place = "page" | "frame" | "element";

export interface Bindings {
  default(options: { module_or_path: WebAssembly.Module }): Promise<WebAssembly.Exports>;
  initSync(options: { module: WebAssembly.Module }): WebAssembly.Exports;
  replaceExports(exports: object): void;
  mount(root: Element, place: Place, observer: Observer, fragment: string, source?: string): Mounted;
  parameterNames(): string[];
  call(name: string, source: string, names: string[], values: string[]): unknown;
}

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

/** One instance. After a trap its memory cannot be trusted, so no call reaches it again. */
export class Instance {
  readonly rust: Bindings;
  readonly onTrap = new Set<() => void>();
  trapped = false;

  private constructor() {
    this.rust = build.bindings();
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

async function load(source?: WasmSource): Promise<WebAssembly.Module> {
  const module = await compileFrom(source ?? new URL(build.wasm, import.meta.url));
  if (source && !WebAssembly.Module.exports(module).some(({ name }) => name === "call")) {
    throw new TypeError(`That WebAssembly has no API. Give init() ${build.wasm}.`);
  }
  return module;
}

let compiling: Promise<WebAssembly.Module> | undefined;

/** The one compiled module. A load that failed is tried again on the next call. */
export function compile(source?: WasmSource): Promise<WebAssembly.Module> {
  compiling ??= load(source).catch((error) => {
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
