// The start of the redex, the step's number and the explanation are on screen at every step.

import { test, expect, fragment } from "./support/fixtures.js";
import { button, currentLine, expectLine } from "./support/embeds.js";
import { EVALUATOR, INSERTION_SORT, SEARCH_TREE } from "./support/programs.js";

const PROGRAMS = {
  "insertion sort": INSERTION_SORT,
  "a search tree": SEARCH_TREE,
  "an evaluator": EVALUATOR,
};

const SCREENS = {
  "on a laptop": { width: 1366, height: 768 },
  "on a phone": { width: 390, height: 844 },
  "in the default frame": { width: 700, height: 420, isFrame: true },
};

/** Defines `outOfSight()` in the page: what is clipped, covered or missing of the current step. */
function defineOutOfSight() {
  const isClipped = (box, element) => {
    const isOutside = (frame) =>
      box.top < frame.top - 1 ||
      box.bottom > frame.bottom + 1 ||
      box.left < frame.left - 1 ||
      box.right > frame.right + 1;
    for (let around = element.parentElement; around; around = around.parentElement) {
      const clips =
        !around.matches("html, body") && getComputedStyle(around).overflow !== "visible";
      if (clips && isOutside(around.getBoundingClientRect())) return true;
    }
    return box.height === 0 || isOutside(new DOMRect(0, 0, innerWidth, innerHeight));
  };
  const shows = (box, element) =>
    !isClipped(box, element) &&
    element.contains(document.elementFromPoint(box.left + 3, box.top + box.height / 2));

  window.outOfSight = () => {
    const line = document.querySelector('[data-step][aria-current="step"]');
    const isLast = document.querySelector(".ending[data-outcome]");
    const start = line.querySelector(isLast ? ".code" : '[data-mark~="redex"]');
    const words = isLast ?? document.querySelector("[data-explanation]");
    const count = document.querySelector(".count b");
    const seen = {
      redex: start && shows(start.getClientRects()[0], start),
      explanation:
        words &&
        shows(words.getBoundingClientRect(), words) &&
        words.scrollHeight <= words.clientHeight + 1,
      number:
        count.textContent === line.dataset.step && shows(count.getBoundingClientRect(), count),
    };
    return Object.keys(seen).flatMap((part) => (seen[part] ? [] : `${line.dataset.step}: ${part}`));
  };
}

/** Presses Step until the run ends. Gives the steps taken, and what was ever out of sight. */
async function stepToTheEnd() {
  const frame = () => new Promise(requestAnimationFrame);
  const current = () => document.querySelector('[data-step][aria-current="step"]').dataset.step;
  const [step, faults] = [document.querySelector(".moves .primary"), window.outOfSight()];
  let steps = 0;
  for (; !document.querySelector(".ending[data-outcome]"); steps += 1) {
    const before = current();
    step.click();
    while (current() === before) await frame();
    // Yew spreads a slow draw over several frames, and the scroll comes last.
    for (let tries = 0; tries < 60 && window.outOfSight().length > 0; tries += 1) await frame();
    faults.push(...window.outOfSight());
  }
  return { steps, faults };
}

/** Opens a link on a screen, and gives the page or the frame that shows it. */
async function show({ page, site, host }, screen, source, parameters) {
  const address =
    site.url + fragment(source, { ...parameters, ...(screen.isFrame && { embed: true }) });
  await page.goto("about:blank");
  if (screen.isFrame) {
    const size = `width="${screen.width}" height="${screen.height}" style="border: 0"`;
    await page.goto(host.page(`<iframe title="Stepper" ${size} src="${address}"></iframe>`));
  } else {
    await page.setViewportSize({ width: screen.width, height: screen.height });
    await page.goto(address);
  }
  const scope = screen.isFrame ? await (await page.$("iframe")).contentFrame() : page;
  await expectLine(scope, parameters.step);
  // The editor loads last, and can change the room that the trace has.
  await scope.locator(".cm-content").waitFor({ state: "attached" });
  await scope.evaluate(defineOutOfSight);
  return scope;
}

const expectInSight = (scope) =>
  expect.poll(() => scope.evaluate(() => window.outOfSight())).toEqual([]);

for (const [where, screen] of Object.entries(SCREENS)) {
  for (const [name, source] of Object.entries(PROGRAMS)) {
    test(`every step of ${name} is in view ${where}`, async ({ page, site, host }) => {
      let scope = await show({ page, site, host }, screen, source, { step: 0 });
      await expectInSight(scope);
      const { steps, faults } = await scope.evaluate(stepToTheEnd);
      expect(faults).toEqual([]);
      expect(steps).toBeGreaterThan(30);

      scope = await show({ page, site, host }, screen, source, { step: 23 });
      await expectInSight(scope);
      await button(scope, "Run").click();
      await scope.locator(".ending[data-outcome]").waitFor();
      await expectInSight(scope);
    });
  }

  test(`every whole line of a search tree is in view ${where}`, async ({ page, site, host }) => {
    const scope = await show({ page, site, host }, screen, SEARCH_TREE, { step: 1, whole: true });
    await expectInSight(scope);
    expect((await scope.evaluate(stepToTheEnd)).faults).toEqual([]);
  });
}

test("a frame that measures itself keeps a scroll whose event is still to come", async ({
  page,
  site,
  host,
}) => {
  const screen = SCREENS["in the default frame"];
  const scope = await show({ page, site, host }, screen, SEARCH_TREE, { step: 1 });
  await scope.evaluate(() => addEventListener("scroll", (event) => event.stopPropagation(), true));
  await page.evaluate(() => {
    addEventListener("message", ({ data }) => (window.asked = data.height ?? window.asked));
  });
  await button(scope, "Step").click();
  await expectLine(scope, 2);
  // With this line, the stepper is taller than its frame for the first time.
  await page.waitForFunction((height) => window.asked > height, screen.height);
  await expectInSight(scope);
});

test("a resize keeps the step in view", async ({ page, site, host, axe }) => {
  const laptop = SCREENS["on a laptop"];
  await show({ page, site, host }, laptop, EVALUATOR, { step: 14, whole: true });
  for (const [width, height] of [
    [1366, 560],
    [900, 600],
    [390, 844],
    [1366, 768],
  ]) {
    await page.setViewportSize({ width, height });
    await expectInSight(page);
  }
  await page.keyboard.press("ArrowLeft");
  await expect(currentLine(page)).toHaveAttribute("data-step", "13");
  await expectInSight(page);
  await axe();
});

test("under a line taller than the box, the explanation is pinned", async ({
  page,
  site,
  host,
  axe,
}) => {
  const tall = `${Array.from({ length: 40 }, (_, n) => `let name${n} = ${n} in`).join(" ")} 0`;
  await show({ page, site, host }, SCREENS["on a laptop"], tall, { step: 1, whole: true });
  await expect(page.locator("[data-explanation]")).toHaveAttribute("data-pinned");
  await expectInSight(page);
  await axe();
});
