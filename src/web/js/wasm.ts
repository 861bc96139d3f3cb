// Loads each build of the WebAssembly once, starts instances of it, and notices when one traps.

import * as files from "generated:builds";

/** What a mounted stepper tells the script around it. `mount.rs` is the other side. */
export interface Keeper {
  /** It now holds this program. */
  holds(source: string): void;
  /** Its link changed. `left` is the link before, if that deserves to stay in the history. */
  moved(left?: string): void;
  /** It has drawn what it was last given. */
  drawn(): void;
}

/** A stepper in a document: `Mounted` in `mount.rs`. */
export interface Mounted {
  open(fragment: string, source?: string): void;
  set(name: string, value?: string): void;
  fragment(): string | undefined;
  handover(): [fragment: string, ...notes: string[]] | undefined;
  resume(note: string): void;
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
  mount(root: Element, place: Place, keeper: Keeper, fragment: string, source?: string): Mounted;
  parameterNames(): string[];
  call(name: string, source: string, names: string[], values: string[]): unknown;
}

export interface Files {
  /** The address of the WebAssembly, relative to substep.js. It holds a hash of the contents. */
  wasm: string;
  /** Makes a fresh copy of wasm-bindgen's module, which can start one instance. */
  bindings(): Bindings;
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

  private constructor({ bindings }: Files) {
    this.rust = bindings();
  }

  static async start(build: Files, module: WebAssembly.Module): Promise<Instance> {
    const instance = new Instance(build);
    return instance.#guard(await instance.rust.default({ module_or_path: module }));
  }

  static startNow(build: Files, module: WebAssembly.Module): Instance {
    const instance = new Instance(build);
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

class Build {
  readonly files: Files;
  #compiling: Promise<WebAssembly.Module> | undefined;
  #starting: Promise<Instance> | undefined;
  #shared: Instance | undefined;

  constructor(files: Files) {
    this.files = files;
  }

  /** Whether it has been loaded, or is on its way. */
  get isAskedFor(): boolean {
    return this.#compiling !== undefined;
  }

  /** The one compiled module. A load that failed is tried again on the next call. */
  compile(source?: WasmSource): Promise<WebAssembly.Module> {
    this.#compiling ??= this.#load(source).catch((error) => {
      this.#compiling = undefined;
      throw error;
    });
    return this.#compiling;
  }

  /** The instance that the steppers of a document share. */
  async shared(): Promise<Instance> {
    if (this.#shared && !this.#shared.trapped) return this.#shared;
    this.#starting ??= this.compile()
      .then((module) => Instance.start(this.files, module))
      .finally(() => (this.#starting = undefined));
    return (this.#shared = await this.#starting);
  }

  async #load(source?: WasmSource): Promise<WebAssembly.Module> {
    const module = await compileFrom(source ?? new URL(this.files.wasm, import.meta.url));
    if (source && !WebAssembly.Module.exports(module).some(({ name }) => name === "call")) {
      throw new TypeError(`That WebAssembly has no API. Give init() ${this.files.wasm}.`);
    }
    return module;
  }
}

export const full = new Build(files.full);
const light = new Build(files.light);

/** The full build does all that the light one does, so it serves wherever it is there already. */
export function sharedInstance(lightWillDo: boolean): Promise<Instance> {
  if (!lightWillDo || full.isAskedFor) return full.shared();
  // A site may have been copied without the light build's file.
  return light.shared().catch(() => full.shared());
}
