// Tells the reader of a browser that is too old, in place of a stepper that would half work.
//
// This file runs in those browsers, so it uses nothing newer than custom elements.

const MESSAGE =
  "This browser cannot run Substep. It needs Safari 16.4, Chrome 111 or Firefox 115, or newer, " +
  "with WebAssembly turned on.";

/** Looks for the newest features that the stepper relies on. A browser's name would prove less. */
export function isSupported(): boolean {
  return (
    typeof WebAssembly !== "undefined" &&
    "adoptedStyleSheets" in document &&
    CSS.supports("container-type", "inline-size") &&
    CSS.supports("color", "color-mix(in srgb, red, blue)")
  );
}

export function defineNotices(): void {
  for (const name of ["substep-stepper", "substep-page"]) {
    class Notice extends HTMLElement {
      constructor() {
        super();
        const message = document.createElement("p");
        message.setAttribute("role", "alert");
        message.textContent = MESSAGE;
        message.style.margin = "1em";
        const shadow = this.attachShadow({ mode: "open" });
        shadow.append(message);
        if (name === "substep-page") return;
        // The program is part of the lesson, so it stays readable.
        const program = shadow.appendChild(document.createElement("pre"));
        program.append(this.getAttribute("src") ?? document.createElement("slot"));
      }
    }
    customElements.define(name, Notice);
  }
}
