import { test, expect } from "./support/fixtures.js";
import { countdown, parts } from "./support/stepper.js";

const LONG = { timeout: 100_000 };

const numbers = (page) =>
  page
    .locator("[data-step]")
    .evaluateAll((lines) => lines.map((line) => Number(line.dataset.step)));

test("any step of a long run is reached, with few lines in the page", async ({ page, open }) => {
  const { button, term, slider, count, outcome, marked } = parts(page);
  await open(countdown(100_000));
  await expect(count).toContainText("+");
  await button("Run").click();
  await expect(outcome("value")).toBeInViewport(LONG);
  await expect(count).toHaveText("400,004 of 400,004");
  await slider.fill("200001");
  await expect(term).toHaveText("down 50000");
  await expect(marked("redex")).toBeInViewport();
  expect((await numbers(page)).length).toBeLessThan(400);
});

test("scrolling brings in the lines on either side, and drops the far ones", async ({
  page,
  open,
}) => {
  const { trace, line, current } = parts(page);
  await open(countdown(1_000), { step: 3_000 });
  await expect(current).toHaveAttribute("data-step", "3000");
  const scrollUntil = (by, number) =>
    expect
      .poll(
        async () => {
          await trace.evaluate((box, by) => box.scrollBy(0, by), by);
          return (await numbers(page)).includes(number);
        },
        { ...LONG, intervals: [20] },
      )
      .toBe(true);
  await scrollUntil(-400, 2_500);
  await expect(line(2_990)).toHaveCount(0);
  await expect(current).toHaveAttribute("data-step", "3000");
  const drawn = (await numbers(page)).slice(0, -1);
  expect(drawn).toEqual(drawn.map((_, index) => drawn[0] + index));
  await scrollUntil(400, 2_999);
});

test("a modest trace is all in the page after Run", async ({ page, open }) => {
  await open(countdown(20));
  await parts(page).button("Run").click();
  await expect(page.locator("[data-step]")).toHaveCount(85);
  await expect(parts(page).outcome("value")).toBeInViewport();
});

test("the redex stays in view, step after step", async ({ page, open }) => {
  const { button, marked, current } = parts(page);
  await open(countdown(100));
  for (let step = 1; step <= 30; step += 1) {
    await button("Step").click();
    await expect(current).toHaveAttribute("data-step", `${step}`);
    await expect(marked("redex")).toBeInViewport({ ratio: 1 });
  }
  await expect(button("Step")).toBeInViewport();
});

test("a run counts as it goes, stops, and yields to typing", async ({ page, open }) => {
  const { button, count, current, type, term } = parts(page);
  await open("let rec up n = up (n + 1) in up 0", { "max-steps": 1e15 });
  await button("Run").click();
  await expect(count).toHaveText(/\d\d,\d{3} steps…/);
  await expect(count).not.toHaveText(await count.textContent());
  await button("Stop").click();
  await expect(current).toHaveAttribute("data-step", /\d{5,}/);
  await button("Run").click();
  await expect(button("Stop")).toBeVisible();
  await type("1 + 1");
  await expect(term).toHaveText("1 + 1");
  await expect(count).toHaveText("0 of 1");
});

test("a term that grows for ever reaches a limit, and the page lives", async ({ page, open }) => {
  const { button, outcome, marked } = parts(page);
  await open("(fun x -> x x x) (fun x -> x x x)");
  await button("Run").click();
  await expect(outcome("limit")).toBeVisible(LONG);
  await button("Back").click();
  await expect(marked("redex")).toBeInViewport();
});

test("an exponentially shared value is folded, and opens on a click", async ({ page, open }) => {
  const { button, term, outcome } = parts(page);
  await open(`let a = (1, 1) in ${"let a = (a, a) in ".repeat(60)}a`);
  await button("Run").click();
  await expect(outcome("value")).toBeVisible();
  const before = (await term.textContent()).length;
  expect(before).toBeLessThan(20_000);
  await term.locator("[data-fold]").last().click();
  await expect.poll(async () => (await term.textContent()).length).toBeGreaterThan(before);
});

test("a deep recursion is folded around its redex", async ({ page, open }) => {
  const { marked, term, nodes } = parts(page);
  await open("let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 20000", { step: 80_001 });
  await expect(marked("redex")).toHaveText("sum 0", LONG);
  await expect(marked("redex")).toBeInViewport();
  await expect(nodes("redex")).toBeInViewport();
  await expect(term).toContainText("…");
});
