// <substep-stepper>: a stepper in someone else's page.

import { dedent } from "./dedent.js";
import { Stepper } from "./stepper.js";
import { adoptStyles } from "./styles.js";

/** The `detail` of a `substep-step` event. */
export interface StepDetail {
  /** The line now shown. Line 0 is the program. */
  step: number;
  /** The term on that line, folded if it is very large. */
  term: string;
  /** How the run ends, if this is its last line. */
  outcome?: "value" | "stuck" | "exception" | "loop" | "limit";
}

/** The methods start the stepper if need be, act in order, and resolve once the step is drawn. */
export interface SubstepStepper extends HTMLElement {
  /** The program, with the reader's edits. */
  program: string;
  step(): Promise<void>;
  back(): Promise<void>;
  goTo(step: number): Promise<void>;
}

declare global {
  interface HTMLElementTagNameMap {
    "substep-stepper": SubstepStepper;
  }
  interface GlobalEventHandlersEventMap {
    "substep-step": CustomEvent<StepDetail>;
  }
}

/** How far from the screen a stepper starts. */
const NEAR = "600px";

/** Keys that the page still hears while a stepper has the focus, unless the stepper used them. */
const PAGE_KEYS = /^(Escape|Tab|Page(Up|Down)|F\d+)$/;

/** A slide deck cannot see a text box in a shadow root, and would take each letter as a command. */
function keepKey(event: KeyboardEvent): void {
  const command = (event.ctrlKey || event.metaKey) && event.key?.length === 1;
  if (event.defaultPrevented || !(command || PAGE_KEYS.test(event.key))) event.stopPropagation();
}

/** The program as text, where an editor of rich text may have made its lines into elements. */
function textOf(node: Node): string {
  if (node instanceof Text) return node.data;
  if (node.nodeName === "BR") return /^\r?\n/.test(node.nextSibling?.nodeValue ?? "") ? "" : "\n";
  const text = Array.from(node.childNodes, textOf).join("");
  return /^(P|DIV)$/.test(node.nodeName) ? `${text}\n` : text;
}

export function defineStepper(): void {
  class Element extends HTMLElement implements SubstepStepper {
    readonly #root = document.createElement("div");
    readonly #changes = new MutationObserver((records) => this.#apply(records));
    readonly #nearness = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && this.#start(),
      { rootMargin: NEAR, scrollMargin: NEAR } as IntersectionObserverInit,
    );
    readonly #stepper = new Stepper({
      place: "element",
      root: this.#root,
      target: this,
      fragment: (names) => this.#fragment(names),
    });
    #names: string[] = [];
    #started = false;
    /** The program that the page last gave, to tell a change of it from a mere rewrite. */
    #given: string | undefined;

    constructor() {
      super();
      const shadow = this.attachShadow({ mode: "open" });
      adoptStyles(shadow);
      // `lang` on the host names a programming language. The words inside are English.
      Object.assign(this.#root, { lang: "en", dir: "ltr", className: "substep-root" });
      shadow.append(this.#root);
      for (const type of ["keydown", "keypress", "keyup"]) {
        shadow.addEventListener(type, (event) => keepKey(event as KeyboardEvent));
      }
      const everything = { attributes: true, characterData: true, childList: true, subtree: true };
      this.#changes.observe(this, everything);
    }

    connectedCallback(): void {
      // A framework may have set the property before this script defined it.
      if (Object.hasOwn(this, "program")) {
        const { program } = this;
        Reflect.deleteProperty(this, "program");
        this.program = program;
      }
      if (this.#started) return;
      this.#showText();
      this.#nearness.observe(this);
    }

    disconnectedCallback(): void {
      // An element that is only being moved keeps its run.
      queueMicrotask(() => {
        if (this.isConnected) return;
        this.#nearness.disconnect();
        this.#stepper.stop();
        this.#started = false;
      });
    }

    get program(): string {
      this.#apply(this.#changes.takeRecords());
      return this.#stepper.source ?? this.#written();
    }

    set program(source: string) {
      this.setAttribute("src", source);
      this.#given = undefined;
    }

    step(): Promise<void> {
      return this.#command((mounted) => mounted.step());
    }

    back(): Promise<void> {
      return this.#command((mounted) => mounted.back());
    }

    goTo(step: number): Promise<void> {
      return this.#command((mounted) => mounted.goTo(Number(step)));
    }

    #command(action: Parameters<Stepper["command"]>[0]): Promise<void> {
      if (!this.isConnected) return Promise.resolve();
      this.#start();
      return this.#stepper.command(action);
    }

    #start(): void {
      const source = this.program;
      if (this.#started) return;
      this.#started = true;
      this.#nearness.disconnect();
      void this.#stepper.start(source);
    }

    #showText(): void {
      const text = document.createElement("pre");
      text.textContent = this.program;
      this.#root.replaceChildren(text);
    }

    #written(): string {
      return this.getAttribute("src") ?? dedent(textOf(this));
    }

    #parameter(name: string): string | undefined {
      if (name === "embed") return "on";
      if (name !== "lang") {
        // XHTML writes an attribute that is on as `readonly="readonly"`.
        const value = this.getAttribute(name) ?? undefined;
        return value === name ? "" : value;
      }
      // As in the rest of HTML, `lang` may be a tag such as "en" or "pt-BR", and then is not ours.
      const lang = this.getAttribute("lang") ?? "";
      return this.getAttribute("language") ?? (/^(\w{2,3}(-.*)?)?$/.test(lang) ? undefined : lang);
    }

    #fragment(names: string[]): string {
      this.#names = names;
      const pairs = names.map((name) => [name, this.#parameter(name)]);
      const given = pairs.filter((pair): pair is [string, string] => pair[1] !== undefined);
      return String(new URLSearchParams(given)).replaceAll("+", "%20");
    }

    #apply(records: MutationRecord[]): void {
      if (records.length === 0 && this.#given !== undefined) return;
      const stepper = this.#stepper;
      const source = this.#written();
      if (source !== this.#given) {
        stepper.source = this.#given = source;
        stepper.update((mounted) => mounted.open(this.#fragment(this.#names), source));
        if (!this.#started) this.#showText();
        return;
      }
      for (const { target, attributeName } of records) {
        const name = attributeName === "language" ? "lang" : attributeName;
        if (target !== this || !name || !this.#names.includes(name)) continue;
        stepper.update((mounted) => mounted.set(name, this.#parameter(name)));
      }
    }
  }

  customElements.define("substep-stepper", Element);
}
