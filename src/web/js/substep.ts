// The one script: it exports the API and, in a browser, defines the elements.

/// <reference lib="dom" preserve="true" />

import { defineStepper } from "./element.js";
import { definePage } from "./page.js";

export * from "./api.js";
export type { StepDetail, SubstepStepper } from "./element.js";

// A page with several pasted snippets may load this from more than one address.
if (typeof customElements !== "undefined" && !customElements.get("substep-stepper")) {
  defineStepper();
  definePage();
}
