// A step's two beats, and the marks at rest. Animations are held and wound by hand, never timed.

import { test, expect, atRest } from "./support/fixtures.js";
import { expectLine } from "./support/embeds.js";
import { parts } from "./support/stepper.js";

const PAIR = "let (a, b) = (10, 20) in (b + a) * b";
const CLEAR = "rgba(0, 0, 0, 0)";

/** Holds each animation at its start, and lists it in `window.held`. */
const hold = (page) =>
  page.addInitScript(() => {
    const { animate } = Element.prototype;
    window.held = [];
    Element.prototype.animate = function (...values) {
      const animation = animate.apply(this, values);
      animation.pause();
      window.held.push(animation);
      return animation;
    };
  });

const wind = (page, ms) =>
  page.evaluate((ms) => window.held.forEach((it) => (it.currentTime = ms)), ms);

/** How many animations are unfinished, once any that were asked for have begun. */
const running = (page) =>
  page.evaluate(async () => {
    for (let frames = 0; frames < 3; frames += 1) await new Promise(requestAnimationFrame);
    return window.held.filter((it) => it.playState === "paused").length;
  });

/** The middle of the left edge of each match, from left to right. */
const places = (all) =>
  all.evaluateAll((all) =>
    all
      .map((it) => it.getBoundingClientRect())
      .map((box) => [box.left, box.top + box.height / 2])
      .sort((a, b) => a[0] - b[0]),
  );

function expectNear(actual, expected) {
  expect(actual).toHaveLength(expected.length);
  const gaps = actual.map(([x, y], at) => Math.hypot(x - expected[at][0], y - expected[at][1]));
  expect(Math.max(...gaps)).toBeLessThan(2);
}

test("values travel from their binders, and then the next redex lights", async ({ page, open }) => {
  const { button, line, marked, nodes, term } = parts(page);
  const flights = page.locator(".flights > span");
  await hold(page);
  await open(PAIR);
  await button("Step").click();
  await expect(flights).toHaveCount(3);
  await expect(term).toHaveText("(20 + 10) * 20");

  const [a, b] = await places(line(0).locator('[data-mark~="binder"]'));
  expectNear(await places(flights), [a, b, b]);
  await expect(marked("redex")).toHaveCSS("background-color", CLEAR);
  await expect(marked("result")).toHaveCSS("background-color", "rgb(255, 240, 194)");
  await expect(nodes("redex").locator("rect")).toHaveCSS("fill", "rgb(255, 255, 255)");
  const setOut = await places(nodes("substituted"));
  expectNear(setOut, [setOut[0], setOut[0], setOut[0]]);

  await wind(page, 219);
  expectNear(await places(flights), await places(marked("substituted")));
  await expect(marked("redex")).toHaveCSS("background-color", CLEAR);
  expect(await places(nodes("substituted"))).not.toEqual(setOut);

  await page.evaluate(() => window.held.forEach((it) => it.finish()));
  await expect(flights).toHaveCount(0);
  await expect(marked("redex")).toHaveCSS("background-color", "rgb(255, 240, 194)");
  await expect(nodes("redex").locator("rect")).toHaveCSS("fill", "rgb(255, 240, 194)");
  const ends = await page.evaluate(() => window.held.map((it) => it.effect.getTiming().duration));
  expect(Math.max(...ends)).toBe(340);
});

test("a key never waits for a step's animation, and a jump has none", async ({ page, open }) => {
  const { button, slider } = parts(page);
  await hold(page);
  await open(PAIR);
  await page.keyboard.press("ArrowRight");
  await expectLine(page, 1);
  expect(await running(page)).toBeGreaterThan(0);
  await page.keyboard.press("ArrowRight");
  await expectLine(page, 2, "30 * 20");
  await expect(page.locator(".flights > span")).toHaveCount(0);
  for (const [jump, step] of [
    [() => button("Back").click(), 1],
    [() => button("Run").click(), 3],
    [() => slider.fill("1"), 1],
  ]) {
    await jump();
    await expectLine(page, step);
    expect(await running(page)).toBe(0);
  }
});

test("nothing moves under reduced motion", async ({ page, open }) => {
  await hold(page);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(PAIR);
  await parts(page).button("Step").click();
  await expectLine(page, 1);
  expect(await running(page)).toBe(0);
});

test("a crowded line keeps its hooks, and draws four kinds", async ({ page, open, axe }) => {
  const { button, marked } = parts(page);
  await open("let x = 1 in x + (let y = 2 in y)");
  await button("Step").click();
  await expect(marked("result")).toHaveCSS("background-image", "none");
  await expect(marked("substituted")).toHaveText("1");
  await axe();
  await button("Step").click();
  await atRest(page);
  await expect(marked("result")).toHaveCSS("background-image", /gradient/);
  await expect(marked("result")).toHaveCSS("border-top-width", "0px");
});

test("the rows of a long redex touch, and none is underlined", async ({ page, open }) => {
  const redex = parts(page).marked("redex");
  const arms = Array.from({ length: 8 }, (_, n) => `| ${n} -> "number ${n}"`).join(" ");
  await open(`match 3 with ${arms}`);
  await expect(redex).toHaveCSS("border-bottom-width", "0px");
  const gaps = await redex.evaluate((it) => {
    const rows = [...it.getClientRects()];
    return rows.slice(1).map((row, above) => row.top - rows[above].bottom);
  });
  expect(gaps.length).toBeGreaterThanOrEqual(8);
  expect(Math.max(...gaps)).toBeLessThanOrEqual(0.5);
});
