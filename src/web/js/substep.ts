// The one script: it exports the API and, in a browser, defines the elements.

/// <reference lib="dom" preserve="true" />

import { defineStepper } from "./element.js";
import { defineNotices, isSupported } from "./old-browser.js";
import { definePage } from "./page.js";

export * from "./api.js";
export type { StepDetail, SubstepStepper } from "./element.js";
/** @internal */
export { release } from "./wasm.js";

// A page with several pasted snippets may load this from more than one address.
if (typeof customElements !== "undefined" && !customElements.get("substep-stepper")) {
  if (isSupported()) {
    defineStepper();
    definePage();
  } else {
    defineNotices();
  }
}
