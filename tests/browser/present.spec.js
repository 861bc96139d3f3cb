// Present, and the option that has the reader guess the next step.

import { button, element, expectLine, script } from "./support/embeds.js";
import { expect, fragment, test } from "./support/fixtures.js";
import { FACTORIAL, parts } from "./support/stepper.js";

const pixels = (part) => part.evaluate((node) => parseFloat(getComputedStyle(node).fontSize));
const isFullScreen = (page) => page.evaluate(() => document.fullscreenElement !== null);

test("Present fills the screen with the trace in large type", async ({ page, open, axe }) => {
  const { term, explanation, trace, program } = parts(page);
  await open(FACTORIAL, { step: 2 });
  await button(page, "Present").click();
  await expect(program).toHaveCount(0);
  await expect.poll(() => isFullScreen(page)).toBe(true);
  await expect(page).toHaveURL(/&present$/);
  expect(await pixels(term)).toBeGreaterThanOrEqual(28);
  expect(await pixels(explanation)).toBeGreaterThanOrEqual(28);
  const [box, screen] = [await trace.boundingBox(), page.viewportSize()];
  expect(box.width * box.height).toBeGreaterThan(0.85 * screen.width * screen.height);
  await axe();

  await button(page, "Tree").click();
  await expect(page.locator("svg.tree")).toBeInViewport();
  await button(page, "Step").click();
  await expectLine(page, 3);
  await expect(explanation).toBeInViewport({ ratio: 1 });
  await axe();

  await button(page, "Leave").click();
  await expect(program).toBeVisible();
  await expect.poll(() => isFullScreen(page)).toBe(false);
  await expectLine(page, 3);
});

test("a remote's keys move, and Escape leaves", async ({ page, open }) => {
  await open(FACTORIAL, { view: "big" });
  await button(page, "Present").focus();
  await page.keyboard.press("Enter");
  await expect(parts(page).trace).toBeFocused();
  const moves = [
    ["PageDown", 1],
    ["Space", 2],
    ["ArrowRight", 3],
    ["PageUp", 2],
    ["Shift+Space", 1],
  ];
  for (const [key, line] of moves) {
    await page.keyboard.press(key);
    await expectLine(page, line);
  }
  await page.keyboard.press("Escape");
  await expect(page.getByRole("tab", { name: "Big step", selected: true })).toBeVisible();
});

test("outside Present, Page Down and Space take no step", async ({ page, open }) => {
  await open(FACTORIAL);
  for (const key of ["PageDown", "Space", "ArrowRight"]) await page.keyboard.press(key);
  await expectLine(page, 1);
});

test("leaving the full screen ends Present", async ({ page, open }) => {
  await open(FACTORIAL);
  await button(page, "Present").click();
  await expect.poll(() => isFullScreen(page)).toBe(true);
  await page.evaluate(() => document.exitFullscreen());
  await expect(parts(page).program).toBeVisible();
});

test("a link and an element can open presenting", async ({ page, open, site, host, axe }) => {
  await open("1 +", { present: true });
  await expect(page.getByText("Missing expression").first()).toBeVisible();
  await page.goto(host.page(script(site) + element("1 + 2 + 3", "present present-tree step=1")));
  await expectLine(page, 1, "3 + 3");
  expect(await pixels(parts(page).term)).toBeGreaterThanOrEqual(28);
  await expect(page.locator("svg.tree")).toBeVisible();
  await button(page, "Step").focus();
  await page.keyboard.press("PageDown");
  await expectLine(page, 2, "6");
  await axe();
});

test("with guess, each explanation waits until it is asked for", async ({ page, open, axe }) => {
  const { explanation, outcome } = parts(page);
  const [why, status] = [page.getByText("Why this step"), page.locator("p[role=status]")];
  await open("(1 + 2) * 4", { guess: true });
  await expect(explanation).toContainText("Make a guess");
  await expect(why).toHaveCount(0);
  await expect(status).not.toContainText("Next");
  await axe();
  await button(page, "Show the answer").click();
  await expect(explanation).toContainText("Next");
  await expect(why).toBeVisible();

  await page.keyboard.press("ArrowRight");
  await expect(explanation).not.toContainText("Next");
  await button(page, "Show the answer").focus();
  await page.keyboard.press("Enter");
  await expect(explanation).toContainText("12");
  await page.keyboard.press("ArrowRight");
  await expect(outcome("value")).toBeVisible();
});

test("Share offers guess, and the sample lesson uses it", async ({ page, open }) => {
  await open("1 + 2");
  await button(page, "Share").click();
  await page.getByRole("checkbox", { name: "Ask for a guess" }).check();
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(/&guess$/);

  await page.goto("lesson.html");
  const first = page.locator("substep-stepper").first();
  await button(first, "Show the answer").click();
  await expect(first.locator(".explanation")).toContainText("Next");
});

test("the default frame shows the whole line and explanation of a recursive map", async ({
  page,
  site,
  host,
}) => {
  const source = `let rec map f l =
  match l with
  | [] -> []
  | h :: t -> f h :: map f t
;;
map (fun x -> x * x) [1; 2; 3]`;
  const address = `${site.url}${fragment(source, { embed: true })}`;
  await page.goto(host.page(`<iframe title="map" src="${address}" width="700" height="420">`));
  const frame = page.frameLocator("iframe");
  await frame.locator(".cm-content").waitFor();
  const clipped = await frame.locator(".substep").evaluate(async (root) => {
    const settle = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const clipped = [];
    for (let step = 0; ; step++) {
      while (!root.querySelector(`[data-step="${step}"][aria-current]`)) await settle();
      await settle();
      const box = root.querySelector(".trace").getBoundingClientRect();
      for (const part of root.querySelectorAll("[aria-current=step], .explanation, .ending")) {
        const { top, bottom } = part.getBoundingClientRect();
        const limit = Math.min(box.bottom, innerHeight);
        if (top < box.top - 1 || bottom > limit + 1) clipped.push(`${step}: ${part.className}`);
      }
      if (root.querySelector("[data-outcome]")) return { steps: step, clipped };
      root.querySelector(".moves .primary").click();
    }
  });
  expect(clipped).toEqual({ steps: 15, clipped: [] });
});
