// <substep-page>: the stepper of index.html, which has a tab or a frame to itself.

import { Address } from "./address.js";
import { reportHeight } from "./frame-height.js";
import { Stepper } from "./stepper.js";
import { adoptStyles } from "./styles.js";

function startPage(root: HTMLElement): void {
  const framed = parent !== window;
  const address = new Address(framed, {
    current: () => stepper.mounted?.fragment(),
    arrive: (fragment) => {
      if (stepper.mounted) return stepper.update((mounted) => mounted.open(fragment));
      stepper.stop();
      void stepper.start();
    },
  });
  const stepper: Stepper = new Stepper({
    place: framed ? "frame" : "page",
    root,
    target: root,
    fragment: () => address.fragment,
    moved: (left) => address.moved(left),
    trapped: (source) => address.rescue(source),
  });
  adoptStyles(document);
  if (framed) reportHeight(root);
  void stepper.start().then(() => {
    // An embed stores nothing, and downloads only what it shows.
    if (!framed && !stepper.mounted?.isEmbed()) keepOffline();
  });
}

function keepOffline(): void {
  // Without HTTPS, or with storage turned off, the page simply needs the network.
  const register = async () => navigator.serviceWorker.register("service-worker.js");
  register().catch(() => undefined);
}

export function definePage(): void {
  class Page extends HTMLElement {
    connectedCallback(): void {
      startPage(this);
    }
  }
  customElements.define("substep-page", Page);
}
