// Keeps one stepper alive in a document: loads it, relays its events, and outlives a trap.

import type { Mounted, Place } from "./bindings.js";
import { failure } from "./failure.js";
import type { Report } from "./host.js";
import { type Instance, sharedInstance } from "./wasm.js";

export interface Owner {
  place: Place;
  /** Where the stepper is drawn. */
  root: HTMLElement;
  /** Where its events are dispatched. */
  target: EventTarget;
  /** The link to open, given the names that a link may hold. */
  fragment(names: string[]): string;
  moved?(left?: string): void;
  trapped?(source: string): void;
}

export class Stepper {
  mounted: Mounted | undefined;
  readonly #owner: Owner;
  #source: (() => string) | undefined;
  #instance: Instance | undefined;
  #failed = false;
  /** Counts stops, so that work begun before a stop can tell, and give up. */
  #life = 0;
  /** Whether it shows all that it was given. */
  #drawn = false;
  #waiting: (() => void)[] = [];
  #commands = Promise.resolve();

  constructor(owner: Owner) {
    this.#owner = owner;
    // Typing is heard before the WebAssembly reads it, in case that is what traps.
    const hear = ({ target }: Event) => {
      if (
        target instanceof HTMLTextAreaElement &&
        target.getAttribute("aria-label") === "Program"
      ) {
        this.source = target.value;
      }
    };
    owner.root.addEventListener("input", hear, true);
    owner.root.addEventListener("substep-typed", (event) => {
      const { label, text } = (event as CustomEvent<{ label: string; text(): string }>).detail;
      if (label === "Program") this.#source = text;
    });
    // Events wait until Rust has returned, so that a listener may call it again.
    owner.root.addEventListener("substep-report", (event) => {
      event.stopPropagation();
      queueMicrotask(() => this.#dispatch((event as CustomEvent<Report>).detail));
    });
  }

  /** The program, kept outside the WebAssembly so that a trap cannot lose it. */
  get source(): string | undefined {
    return this.#source?.();
  }

  set source(text: string | undefined) {
    this.#source = text === undefined ? undefined : () => text;
  }

  /** Opens the owner's link. `source`, if given, replaces the program in it. */
  async start(source?: string): Promise<void> {
    const life = this.#life;
    const { fragment } = this.#owner;
    this.source = source;
    this.#failed = false;
    let instance: Instance;
    try {
      instance = await sharedInstance();
    } catch (error) {
      console.error(error);
      if (life === this.#life) this.#fail("load");
      return;
    }
    if (life === this.#life) this.#mount(instance, fragment(instance.rust.parameterNames()));
  }

  /** Frees the stepper. `source` stays. */
  stop(): void {
    this.#life += 1;
    this.#instance?.onTrap.delete(this.#trapped);
    this.mounted?.destroy();
    this.#owner.root.replaceChildren();
    this.mounted = this.#instance = undefined;
    this.#release(false);
  }

  /** Gives the stepper something new to show. Commands wait until it is drawn. */
  update(change: (mounted: Mounted) => void): void {
    if (!this.mounted) return;
    this.#drawn = false;
    change(this.mounted);
  }

  /** Runs a command after those before it, and resolves when its result is drawn. */
  command(action: (mounted: Mounted) => void): Promise<void> {
    const life = this.#life;
    const drawn = async () => {
      while (!this.#drawn && !this.#failed && life === this.#life) await this.#nextDraw();
    };
    const done = this.#commands
      .then(drawn)
      .then(() => life === this.#life && this.update(action))
      .then(drawn);
    this.#commands = done.catch(() => undefined);
    return done;
  }

  #mount(instance: Instance, link: string): void {
    const { root, place, moved } = this.#owner;
    const life = this.#life;
    const later = (action: () => void) => queueMicrotask(() => life === this.#life && action());
    const observer = {
      holds: (text: string) => (this.source = text),
      moved: (left?: string) => later(() => moved?.(left)),
      drawn: () => later(() => this.#release(true)),
    };
    this.#instance = instance;
    instance.onTrap.add(this.#trapped);
    // Yew never lets go of the element that it is mounted in, so it gets one that can be cut loose.
    const holder = Object.assign(document.createElement("div"), { className: "substep-root" });
    root.replaceChildren(holder);
    this.mounted = instance.rust.mount(holder, place, observer, link, this.source);
  }

  #nextDraw(): Promise<void> {
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #release(drawn: boolean): void {
    this.#drawn = drawn;
    for (const resume of this.#waiting.splice(0)) resume();
  }

  #dispatch({ name, detail }: Report): void {
    const options = { detail, bubbles: true, composed: true };
    this.#owner.target.dispatchEvent(new CustomEvent(`substep-${name}`, options));
    // An element's steps concern its own page. Results are for whoever set the exercise.
    const posts = this.#owner.place !== "element" || name !== "step";
    if (posts && parent !== window) {
      parent.postMessage({ ...detail, subject: `substep.${name}` }, "*");
    }
  }

  readonly #trapped = () => {
    if (this.source !== undefined) this.#owner.trapped?.(this.source);
    this.#fail("trap");
  };

  #fail(kind: "load" | "trap"): void {
    this.stop();
    this.#failed = true;
    const retry = (source?: string) => {
      this.stop();
      void this.start(source);
    };
    const { root, place } = this.#owner;
    root.replaceChildren(failure(kind, place !== "element", this.source, retry));
  }
}
