// Keeps the address bar and the stepper in step, within what browsers allow.

import { attempt } from "./host.js";

/** Safari throws after 100 writes in 10 seconds. Stepping at this pace makes 40. */
const PAUSE_MS = 250;

/** In session storage: a tab's last address, the one before it, and the fragment on screen. */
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
  /** The address that the last write replaced. A reload under way may have chosen it. */
  #replaced = "";

  constructor(framed: boolean, linked: Linked) {
    this.#framed = framed;
    this.#linked = linked;
    addEventListener("hashchange", () => {
      this.#cancel();
      this.#replaced = "";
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
    this.#replaced = method === "replaceState" ? location.href : "";
    attempt(() => history[method](null, "", `#${fragment}`));
    this.#known = this.fragment;
  }

  /** By now a reload has already chosen its address, so the last change travels in storage. */
  #leave(): void {
    const isWaiting = this.#timer !== undefined;
    if (this.#framed || this.fragment !== this.#known || !(isWaiting || this.#replaced)) return;
    const fragment = (isWaiting ? this.#linked.current() : undefined) ?? this.fragment;
    const lines = [location.href, this.#replaced, fragment];
    attempt(() => sessionStorage.setItem(UNWRITTEN, lines.join("\n")));
  }

  #resume(): void {
    if (this.#framed) return;
    attempt(() => {
      const [last, replaced, fragment] = sessionStorage.getItem(UNWRITTEN)?.split("\n") ?? [];
      sessionStorage.removeItem(UNWRITTEN);
      const [entry] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
      const returned = last === location.href && entry?.type !== "navigate";
      const reloaded = replaced === location.href && entry?.type === "reload";
      if (returned || reloaded) this.#write(fragment);
    });
  }
}
