// Practice mode: predicting each step, by pointer and by keyboard, on the page and in embeds.

import { button, currentLine as line } from "./support/embeds.js";
import { test, expect, fragment } from "./support/fixtures.js";

const SEED_7 = "let n = 5 + 3 in (let n = n * 4 in n) + n";
const SHADOWING = "let x = 1 in x + (let x = 2 in x)";
const PRACTICE = { mode: "practice" };

const panel = (scope) => scope.getByRole("group", { name: "Practice" });
/** The `index`th leaf of the current line that reads `text`. */
const leaf = (scope, text, index = 0) => line(scope).getByText(text, { exact: true }).nth(index);

async function type(scope, term) {
  const box = scope.getByRole("textbox", { name: "Next term" });
  await box.fill(term);
  await box.press("Enter");
}

/** Finishes `1 + 2`. */
async function finishSum(scope) {
  await leaf(scope, "1").click();
  await type(scope, "3");
  await button(scope, "It is a value").click();
  await expect(panel(scope)).toContainText("2 of 2 questions");
}

test("an exercise is completed by keyboard alone", async ({ page, open, axe }) => {
  await open("let x = 1 + 2 in x * x", { ...PRACTICE, readonly: true });
  const press = async (...keys) => {
    for (const key of keys) {
      await page.keyboard.press(key);
      // Like a person, wait to see what each key did.
      await page.evaluate(
        () => new Promise((drawn) => setTimeout(requestAnimationFrame, 0, drawn)),
      );
    }
  };
  const tabTo = async (target) => {
    for (let tabs = 0; tabs < 30; tabs++) {
      if (await target.evaluate((element) => element.matches(":focus"))) return;
      await press("Tab");
    }
    throw new Error("Tab never reached it");
  };
  const trace = page.getByRole("group", { name: "Trace", exact: true });
  const down = (times) => Array(times).fill("ArrowDown");

  await tabTo(trace);
  await press("ArrowDown", "Enter");
  await expect(panel(page)).toContainText("Substituted too early");
  await press(...down(2), "Enter");
  // The redex is selected in the box, so typing replaces it.
  await expect(page.getByRole("textbox", { name: "Next term" })).toBeFocused();
  await axe();
  await press("3", "Enter");
  await expect(line(page)).toContainText("let x = 3 in x * x");
  await expect(trace).toBeFocused();

  await press("ArrowDown", "Enter", ...down(4), "Enter", "ArrowDown", "Enter");
  await expect(panel(page)).toContainText("2 occurrences picked");
  await axe();
  await tabTo(button(page, "Check"));
  await press("Enter");
  await expect(trace).toBeFocused();

  await press("ArrowDown", "Enter");
  await expect(page.getByRole("textbox", { name: "Next term" })).toBeFocused();
  await press("9", "Enter");
  await expect(line(page)).toHaveAttribute("data-step", "3");
  await tabTo(button(page, "It is a value"));
  await press("Enter");
  await expect(panel(page)).toContainText("3 of 4 questions right at the first try");
  await expect(panel(page)).toContainText("Substituted too early ×1");
  await expect(page.locator('[data-outcome="value"]')).toBeVisible();
  await expect(button(page, "Try again")).toBeFocused();
  await axe();
});

test("nothing gives the next step away", async ({ page, open }) => {
  await open("let x = 600 + 66 in x + true", PRACTICE);
  for (const key of ["ArrowRight", "End", "p", "o", "i"]) await page.keyboard.press(key);
  await expect(page.locator("[data-step]")).toHaveCount(1);
  await expect(page.locator("[data-mark], [data-outcome]")).toHaveCount(0);
  for (const name of ["Run", "Export"]) await expect(button(page, name)).toHaveCount(0);
  await expect(page.getByRole("tab", { name: /Big step|Compare/ })).toHaveCount(0);

  await leaf(page, "66").click();
  await type(page, "let x = 7 in x + true");
  await expect(panel(page)).toContainText("600 + 66 is not 7");
  await page.getByRole("tab", { name: "Check a trace" }).click();
  await page.getByRole("textbox", { name: "Written trace" }).fill("600 + 66\n--> 7");
  await button(page, "Check").click();
  await expect(page.locator("[data-mistake]")).toBeVisible();
  await expect(page.locator(".substep")).not.toContainText("666");
});

test("a wrong choice of occurrences is diagnosed and marked", async ({ page, open, axe }) => {
  await open(SHADOWING, { ...PRACTICE, theme: "dark" });
  await leaf(page, "let").click();
  await leaf(page, "x", 1).click();
  await leaf(page, "x", 3).click();
  await button(page, "Check").click();
  const remark = page.locator('[data-mistake="ignored-shadowing"]');
  await expect(remark).toContainText("The inner let x binds a new x");
  await expect(remark.locator(".wrong")).toHaveText("1");
  await axe();
  await leaf(page, "x", 3).click();
  await button(page, "Check").click();
  await expect(line(page)).toHaveAttribute("data-step", "1");
});

test("the redex can be picked in the tree", async ({ page, open }) => {
  await open("(1 + 2) * (3 - 4)", PRACTICE);
  const node = (label) => page.locator(".canvas [data-node]", { hasText: label });
  await node("-").click();
  await expect(panel(page)).toContainText("from left to right");
  await node("+").click();
  await expect(panel(page)).toContainText("Redex found");
});

test("hints give the region, the rule and then the answer", async ({ page, open, axe }) => {
  await open("1 + (2 * 3 + 4)", PRACTICE);
  await button(page, "Hint: where").click();
  await expect(line(page).locator(".hint")).toHaveText("2 * 3 + 4");
  await button(page, "Hint: which rule").click();
  await expect(panel(page)).toContainText("The rule is primitive");
  await axe();
  await button(page, "Show the answer").click();
  await expect(line(page)).toContainText("1 + (6 + 4)");
});

test("stuck, looping and recursive programs can be finished", async ({ page, open }) => {
  await open("1 + true", PRACTICE);
  await button(page, "It is a value").click();
  await expect(page.locator("[data-outcome]")).toHaveCount(0);
  await button(page, "It is stuck").click();
  await expect(page.locator('[data-outcome="stuck"]')).toBeVisible();

  await open("(fun x -> x x) (fun x -> x x)", PRACTICE);
  await leaf(page, "fun").click();
  await button(page, "Type the term").click();
  await type(page, "(\\a.a a) (\\b.b b)");
  await expect(page.locator('[data-outcome="loop"]')).toBeVisible();

  await open("let rec f n = n in f 7", PRACTICE);
  await expect(line(page)).toHaveAttribute("data-step", "1");
  await leaf(page, "7").click();
  await type(page, "7");
  await button(page, "It is a value").click();
  await expect(panel(page)).toContainText("2 of 2 questions");
  await button(page, "Try again").click();
  await expect(line(page)).toHaveAttribute("data-step", "1");
  await expect(panel(page)).toContainText("Your turn");
});

test("progress survives a reload, and Restart forgets it", async ({ page, open }) => {
  await open("1 + 2 + 3", PRACTICE);
  await leaf(page, "3").click();
  await leaf(page, "1").click();
  await type(page, "3 + 3");
  await expect(line(page)).toHaveAttribute("data-step", "1");
  await page.reload();
  await expect(line(page)).toHaveAttribute("data-step", "1");

  await open("1 + 2 + 3", PRACTICE);
  await expect(line(page)).toHaveAttribute("data-step", "1");
  await button(page, "Back").click();
  await button(page, "Back to the question").click();
  await leaf(page, "3").click();
  await type(page, "6");
  await button(page, "It is a value").click();
  await expect(panel(page)).toContainText("Wrong order ×1");

  await button(page, "Restart").click();
  await open("1 + 2 + 3", PRACTICE);
  await expect(line(page)).toHaveAttribute("data-step", "0");
});

test("steps that a link passes over earn nothing", async ({ page, open }) => {
  await open("1 + 2 + 3", { ...PRACTICE, step: 2 });
  await button(page, "It is a value").click();
  await expect(panel(page)).toContainText("Steps left out ×2");
});

test("a link with a seed gives a class one problem", async ({ page, axe }) => {
  await page.goto("./#mode=practice&topic=shadowing&difficulty=2&seed=7");
  await expect(line(page)).toContainText(SEED_7);
  await axe();
  await button(page, "New exercise").click();
  await expect(line(page)).not.toContainText(SEED_7);
  await page.getByRole("combobox", { name: "Topic" }).selectOption("pairs");
  await expect(line(page)).toContainText("match");
  await expect(page).toHaveURL(/topic=pairs&difficulty=2&seed=\d+/);

  await page.goto("./#mode=practice&topic=loops");
  await expect(page.getByText("There is no such exercise")).toBeVisible();
});

test("a frame with no storage reports its result to its parent", async ({ page, site, host }) => {
  const address = site.url + fragment("1 + 2", { ...PRACTICE, embed: true, readonly: true });
  await page.goto(
    host.page(`<script>
      addEventListener("message", ({ data }) => data.subject === "substep.result" && (window.result = data));
    </script><iframe sandbox="allow-scripts" title="Exercise" width="700" height="500" src="${address}"></iframe>`),
  );
  await finishSum(page.frameLocator("iframe"));
  await expect
    .poll(() => page.evaluate(() => window.result))
    .toEqual({
      subject: "substep.result",
      version: 1,
      kind: "practice",
      program: "1 + 2",
      topic: null,
      difficulty: null,
      seed: null,
      outcome: "value",
      summary: { questions: 2, unaided: 2, hinted: 0, shown: 0, skipped: 0, mistakes: [] },
    });
});

test("an element reports its result by one event", async ({ page, site, host }) => {
  await page.goto(
    host.page(`<script type="module" src="${site.url}substep.js"></script>
      <script>results = []; addEventListener("substep-result", (event) => results.push(event.detail));</script>
      <substep-stepper mode="practice" readonly>1 + 2</substep-stepper>
      <substep-stepper mode="practice" readonly topic="shadowing" difficulty="2" seed="7"></substep-stepper>`),
  );
  const [sum, generated] = await page.locator("substep-stepper").all();
  await finishSum(sum);
  await expect(line(generated)).toContainText(SEED_7);
  const results = await page.evaluate(() => window.results);
  expect(results.map(({ program, summary }) => [program, summary.unaided])).toEqual([["1 + 2", 2]]);
});

test("typing only what the redex steps to asks for the whole term", async ({ page, open }) => {
  await open("(2 + 3, 0)", PRACTICE);
  await leaf(page, "2").click();
  await type(page, "5");
  await expect(panel(page)).toContainText("type the whole term");
  await type(page, "(5, 0)");
  await button(page, "It is a value").click();
  await expect(panel(page)).toContainText("All right at the first try");
});
