// What every browser test gets: the site, a second origin, a guard on the console, and axe.

import { test as base, expect } from "@playwright/test";
import axeCore from "axe-core";
import { serveHost, serveSite } from "./servers.js";

export { expect };

/** A readable fragment, written without our own encoder. A parameter that is `true` has no value. */
export function fragment(source, parameters = {}) {
  const pair = ([name, value]) => (value === true ? name : `${name}=${encodeURIComponent(value)}`);
  return `#${Object.entries({ src: source, ...parameters })
    .map(pair)
    .join("&")}`;
}

export async function serving(started, use) {
  const server = await started;
  await use(server);
  server.close();
}

/** Waits for a step's animation to end, so that colours are judged as they stay. */
export const atRest = (frame) =>
  frame.evaluate(async () => {
    const steppers = [...document.querySelectorAll("substep-stepper")];
    const roots = [document, ...steppers.flatMap((it) => it.shadowRoot ?? [])];
    const all = roots.flatMap((root) => root.getAnimations());
    const finite = all.filter((it) => it.effect.getComputedTiming().endTime < Infinity);
    await Promise.allSettled(finite.map((it) => it.finished));
  });

/** Waits for a pause in drawing, since axe throws if an element goes while it is being checked. */
const unchanging = (frame) =>
  frame.evaluate(async () => {
    const changes = new MutationObserver(() => (hasChanged = true));
    changes.observe(document, { subtree: true, childList: true });
    let hasChanged = true;
    // A page with a run under way never pauses.
    for (let tries = 0; hasChanged && tries < 20; tries++) {
      hasChanged = false;
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
    changes.disconnect();
  });

export const test = base.extend({
  site: ({}, use) => serving(serveSite(), use),
  host: ({}, use) => serving(serveHost(), use),
  baseURL: ({ site }, use) => use(site.url),

  /** Fails the test on any error in the console that `allow(pattern)` did not announce. */
  consoleErrors: [
    async ({ context }, use) => {
      const errors = [];
      const allowed = [];
      context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      context.on("weberror", (error) => errors.push(error.error().stack || String(error.error())));
      await use({ allow: (pattern) => allowed.push(pattern) });
      const unexpected = errors.filter((text) => !allowed.some((pattern) => pattern.test(text)));
      expect(unexpected, "errors in the console").toEqual([]);
    },
    { auto: true },
  ],

  /** Loads the page afresh with a program, and waits for the stepper. */
  open: ({ page }, use) =>
    use(async (source, parameters) => {
      if (page.url() !== "about:blank") await page.goto("about:blank");
      await page.goto(source === undefined ? "./" : `./${fragment(source, parameters)}`);
      await page.locator(".substep").waitFor();
    }),

  /** Fails on any accessibility violation in the page, or in the given frame. */
  axe: ({ page }, use) =>
    use(async (frame = page) => {
      await frame.evaluate(axeCore.source);
      await unchanging(frame);
      await atRest(frame);
      const { violations } = await frame.evaluate(() =>
        window.axe.run({ iframes: false, preload: false }),
      );
      const found = violations.flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html.slice(0, 200)}\n${node.failureSummary}`),
      );
      expect(found, "axe violations").toEqual([]);
    }),
});
