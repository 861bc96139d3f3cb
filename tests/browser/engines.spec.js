// The main flow and the marks in WebKit, Safari's engine, and in the oldest Firefox we support.

import { writeFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { element, script } from "./support/embeds.js";
import { fragment, serving } from "./support/fixtures.js";
import { serveHost, serveSite } from "./support/servers.js";
import { ENGINES, withSession } from "./support/webdriver.js";

const CURRENT = '[aria-current="step"]';
const line = (step) => `[data-step="${step}"]${CURRENT} .code`;
const button = (name) => `//button[normalize-space()="${name}" or @aria-label="${name}"]`;

const SHADOWING = "let x = 1 in x + (let x = 2 in x)";
const CAPTURE = "(fun x -> fun z -> z x) (fun w -> z) 1";
const NO_UNDERLINE = ["text-decoration-line", "none"];

/** A line that has each mark, and a declaration that would erase the mark's own shape. */
const MARKS = [
  ["redex", SHADOWING, 0, ["background-color", "transparent"]],
  ["binder", SHADOWING, 0, NO_UNDERLINE],
  ["occurrence", SHADOWING, 0, ["border-color", "transparent"]],
  ["shadowed", SHADOWING, 0, NO_UNDERLINE],
  ["result", "(1 + 2) * 3", 1, ["background-image", "none"]],
  ["substituted", SHADOWING, 1, ["background-color", "transparent"]],
  ["renamed", CAPTURE, 1, NO_UNDERLINE],
  ["stuck", "1 + true", 0, NO_UNDERLINE],
];

/** A screenshot of a page that has stopped changing. */
async function settled(session) {
  for (let last; ;) {
    const next = await session.screenshot();
    if (next === last) return next;
    last = next;
  }
}

/** Whether pixels change with a declaration on the matches of `selector`, and change back after. */
async function isDrawn(session, selector, [name, value]) {
  const declare = (selector, name, value) =>
    document.querySelectorAll(selector).forEach((it) => it.style.setProperty(name, value));
  await session.find(selector);
  const before = await settled(session);
  await session.evaluate(declare, selector, name, value);
  const erased = await settled(session);
  await session.evaluate(declare, selector, name, "");
  return erased !== before && (await settled(session)) === before;
}

const expectDrawn = (session, selector, erasure) =>
  expect
    .poll(() => isDrawn(session, selector, erasure), { message: selector, timeout: 60_000 })
    .toBe(true);

for (const engine of ENGINES) {
  const test = base.extend({
    site: ({}, use) => serving(serveSite(), use),
    host: ({}, use) => serving(serveHost(), use),
    session: ({}, use, info) =>
      withSession(engine, async (session) => {
        await session.resize(1320, 900);
        await use(session);
        if (info.status === info.expectedStatus) return;
        writeFileSync(info.outputPath("failure.png"), await session.screenshot(), "base64");
      }),
  });

  test.describe(engine.name, () => {
    test.skip(!engine.isInstalled, `${engine.name} is not installed`);
    test.describe.configure({ timeout: 300_000 });

    test("type, step, go back, run, derive, share and embed", async ({ site, host, session }) => {
      await session.open(site.url + fragment(""));
      await session.click('.cm-content[aria-label="Program"]');
      // Outside the editor, `p` and `i` would be commands.
      await session.type(".cm-content", "let pi = 3000 in pi + 110");
      await expect.poll(() => session.text(line(0))).toBe("let pi = 3000 in pi + 110");
      await session.click(button("Step"));
      expect(await session.text(line(1))).toBe("3000 + 110");
      await session.click(button("Back"));
      await session.find(line(0));
      await session.click(button("Run"));
      await session.find('[data-outcome="value"]');
      expect(await session.text(line(2))).toBe("3110");

      await session.click(button("Share"));
      const box = await session.find("dialog textarea");
      await session.open(await session.evaluate((box) => box.value, box));
      expect(await session.text(line(2))).toBe("3110");
      await session.click(button("Big step"));
      expect(await session.text(".derivation")).toContain("3110");

      await session.open(host.page(script(site) + element("6 * 7")));
      const step = async (selector) => {
        await customElements.whenDefined("substep-stepper");
        const stepper = document.querySelector("substep-stepper");
        await stepper.step();
        return stepper.shadowRoot.querySelector(selector).textContent;
      };
      expect(await session.evaluate(step, line(1))).toBe("42");
    });

    test("each mark is drawn", async ({ site, session }) => {
      for (const [mark, program, step, erasure] of MARKS) {
        await session.open(site.url + fragment(program, { step, readonly: true }));
        await expectDrawn(session, `${CURRENT} [data-mark~="${mark}"]`, erasure);
      }
    });

    test("the trees are drawn, and dragging one selects nothing", async ({ site, session }) => {
      for (const [theme, fill] of [
        ["light", "rgb(255, 240, 194)"],
        ["dark", "rgb(65, 53, 26)"],
      ]) {
        await session.open(site.url + fragment(SHADOWING, { theme, readonly: true }));
        const redex = await session.find('svg.tree [data-mark~="redex"] rect');
        expect(await session.evaluate((it) => getComputedStyle(it).fill, redex)).toBe(fill);
      }
      await session.drag("svg.tree text", 60, 160);
      expect(await session.evaluate(() => String(getSelection()))).toBe("");

      await session.open(site.url + fragment(SHADOWING, { view: "big", proof: true }));
      const bar = (claim) => getComputedStyle(claim, "::before").borderTopWidth;
      expect(await session.evaluate(bar, await session.find(".proof .claim"))).toBe("1px");
    });
  });
}
