// Keeps the address bar and the stepper in step, within what browsers allow.

import { attempt } from "./host.js";

/** Safari throws after 100 writes in 10 seconds. Stepping at this pace makes 40. */
const PAUSE_MS = 250;

/** In session storage: the address that a tab was left at, and the one that it should have had. */
const UNWRITTEN = "substep.unwritten";

interface Linked {
  /** The fragment of what is on screen, or `undefined` to leave the address alone. */
  current(): string | undefined;
  /** The reader went to another fragment: Back, Forward, or a pasted link. */
  arrive(fragment: string): void;
}

export class Address {
  readonly #framed: boolean;
  readonly #linked: Linked;
  /** Set while a write waits for its turn. */
  #timer: number | undefined;
  #lastWrite = -Infinity;
  /** The fragment that was last written or heard of. */
  #known = this.fragment;

  constructor(framed: boolean, linked: Linked) {
    this.#framed = framed;
    this.#linked = linked;
    addEventListener("hashchange", () => {
      this.#cancel();
      linked.arrive((this.#known = this.fragment));
    });
    addEventListener("pagehide", () => this.#leave());
    this.#resume();
  }

  get fragment(): string {
    return location.hash.slice(1);
  }

  /** `left` stays in the history, except in a frame, where the history is the parent's. */
  moved(left?: string): void {
    if (left !== undefined && !this.#framed) {
      this.#write(left);
      this.#write(this.#linked.current(), "pushState");
      return;
    }
    const write = () => this.#write(this.#linked.current());
    const wait = this.#lastWrite + PAUSE_MS - performance.now();
    if (wait <= 0) write();
    else this.#timer ??= window.setTimeout(write, wait);
  }

  /** After a trap, puts the program where a reload will find it. A later `src` wins. */
  rescue(source: string): void {
    const program = String(new URLSearchParams({ src: source })).replaceAll("+", "%20");
    const others = this.fragment.split("&").filter((part) => part && !/^(src|step)=/.test(part));
    this.#write([...others, program].join("&"));
  }

  #cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #write(fragment?: string, method: "pushState" | "replaceState" = "replaceState"): void {
    this.#cancel();
    this.#lastWrite = performance.now();
    if (fragment === undefined || fragment === this.fragment) return;
    // The reader has just gone elsewhere, and `hashchange` is still on its way.
    if (this.fragment !== this.#known) return;
    attempt(() => history[method](null, "", `#${fragment}`));
    this.#known = this.fragment;
  }

  /** By now a reload has already chosen its address, so the last change travels in storage. */
  #leave(): void {
    const fragment = this.#timer === undefined ? undefined : this.#linked.current();
    if (fragment === undefined || this.#framed) return;
    attempt(() => sessionStorage.setItem(UNWRITTEN, `${location.href}\n${fragment}`));
  }

  #resume(): void {
    if (this.#framed) return;
    attempt(() => {
      const [href, fragment] = sessionStorage.getItem(UNWRITTEN)?.split("\n") ?? [];
      sessionStorage.removeItem(UNWRITTEN);
      const [entry] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
      if (href === location.href && entry?.type !== "navigate") this.#write(fragment);
    });
  }
}
