// What the WebAssembly exports, and what it expects of the script around it.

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
  mount(
    root: Element,
    place: Place,
    observer: Observer,
    fragment: string,
    source?: string,
  ): Mounted;
  parameterNames(): string[];
  call(name: string, source: string, names: string[], values: string[]): unknown;
}
