// Unfolded substitution, the derivation of a step, big steps, and two runs side by side.

import { button, element, expectLine, script, type } from "./support/embeds.js";
import { expect, test } from "./support/fixtures.js";

const OPENING = "let n = 2 + 3 in 1 + (fun x -> x * (let x = x in x)) n";
const sum = (n) => `let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum ${n}`;
const judgement = (scope, name) =>
  scope.locator(".derivation").getByRole("button", { name, exact: true });
const claims = (scope) => scope.locator(".derivation .judgement");

test("a step's substitution opens into one case a line, and stays open", async ({
  page,
  open,
  axe,
}) => {
  await open(OPENING, { step: 2 });
  const lines = page.locator(".equation > code");
  await expect(lines).toHaveText(["(x * (let x = x in x)){5/x}"]);
  await button(page, "substitution").click();
  await expect(lines).toHaveText([
    "(x * (let x = x in x)){5/x}",
    "x{5/x} * (let x = x in x){5/x}",
    "5 * (let x = x in x){5/x}",
    "5 * (let x = x{5/x} in x)",
    "5 * (let x = 5 in x)",
  ]);
  await expect(page.locator(".equation > .case")).toHaveText([
    "operator",
    "same variable",
    "let, same name: stops",
    "same variable",
  ]);
  await expect(lines.last().locator('[data-mark~="substituted"]')).toHaveText(["5", "5"]);
  await expect(lines.last().locator('[data-mark~="shadowed"]')).toHaveText(["x", "x"]);
  await axe();
  await button(page, "Step").click();
  await expect(lines).toHaveText(["x{5/x}", "5"]);
  await expect(page).toHaveURL(/unfold/);
  await button(page, "Step").click();
  await expect(lines).toHaveCount(0);
});

test("a written substitution unfolds with its side condition and renaming", async ({
  page,
  open,
  axe,
}) => {
  await open("(fun z -> x){z/x}{1/z}", { theme: "dark" });
  const unfolding = page.locator(".unfolding.written");
  await expect(unfolding.locator(".condition").first()).toContainText("z ∈ FV(z)");
  await expect(unfolding.locator('[data-mark~="renamed"]').first()).toHaveText("z'");
  await expect(unfolding.locator(".equation > code").last()).toHaveText("fun z' -> 1");
  await axe();
  await open(`(x${" + x".repeat(15)}){1/x}`);
  await expect(unfolding.locator(".case")).toHaveCount(24);
  await button(page, "Show more cases").click();
  await expect(unfolding.locator(".case")).toHaveCount(31);
});

test("why this step derives it, and lights its rules on the sheet", async ({ page, open, axe }) => {
  await open("if 1 + 2 <= 3 then 4 else 5");
  await expect(page.locator(".why .inference-bar")).toHaveText([
    "primitive",
    "left operand",
    "guard",
  ]);
  await expect(page.locator(".why .judgement").first()).toHaveText(/^1 \+ 2\s*-->\s*3$/);
  await button(page, "All rules").click();
  const lit = page.locator(".sheet [aria-current] .name");
  await expect(lit).toHaveText([/^primitive/, /^left operand/, /^guard/]);
  await expect(page.locator('.sheet [data-rule="apply"]')).toHaveCount(0);
  await axe();
  await button(page, "Step").click();
  await button(page, "Step").click();
  await expect(lit).toHaveText([/^if-true/]);
  await button(page, "Step").click();
  await expect(page.locator(".why")).toContainText("v -/->");
  await open("1 + x");
  await expect(page.locator(".why .inference-bar")).toHaveText(["no rule", "right operand"]);
});

test("the derivation of a deep step is folded", async ({ page, open }) => {
  await open(`1${" + 1".repeat(3000)}`);
  await expect(page.locator(".why .inference")).toHaveCount(5);
  await button(page, "2,995 more context rules").click();
  await expect(page.locator(".why .inference")).toHaveCount(13);
});

test("a big step is a list and a proof tree, and folds", async ({ page, open, axe }) => {
  await open("(1 + 2) * 3");
  await page.getByRole("tab", { name: "Big step" }).click();
  const all = [
    "(1 + 2) * 3 ==> 9",
    "1 + 2 ==> 3",
    "1 ==> 1",
    "2 ==> 2",
    "1 + 2 is 3",
    "3 ==> 3",
    "3 * 3 is 9",
  ];
  await expect(claims(page)).toHaveText(all);
  await expect(page.locator(".derivation .lead")).toHaveText([
    "",
    "because",
    "because",
    "and",
    "and",
    "and",
    "and",
  ]);
  await expect(page.locator('[data-outcome="value"]')).toContainText("2 steps");
  await axe();
  await button(page, "Premises").nth(1).click();
  await expect(claims(page)).toHaveCount(4);
  await button(page, "Premises").nth(1).click();
  await button(page, "Proof tree").click();
  await expect(page).toHaveURL(/proof/);
  await expect(claims(page)).toHaveText(all);
  const top = async (name) => (await judgement(page, name).boundingBox()).y;
  expect(await top("1 ==> 1")).toBeLessThan(await top("1 + 2 ==> 3"));
  expect(await top("1 + 2 ==> 3")).toBeLessThan(await top("(1 + 2) * 3 ==> 9"));
  await button(page, "All rules").click();
  await expect(page.locator(".sheet [aria-current] .name")).toHaveText([/^constant/, /^operator/]);
  await axe();
  await type(page, "4 + 5");
  await expect(claims(page).first()).toHaveText("4 + 5 ==> 9");
});

test("a derivation is built up premise by premise, by keyboard too", async ({
  page,
  open,
  axe,
}) => {
  await open("1 + 2", { view: "big", theme: "dark" });
  await button(page, "Build it up").click();
  await expect(claims(page)).toHaveText(["1 + 2 ==> ?"]);
  await expect(page.locator("[data-outcome]")).toHaveCount(0);
  await button(page, "Next premise").click();
  await page.keyboard.press("ArrowRight");
  await expect(claims(page)).toHaveText(["1 + 2 ==> ?", "1 ==> 1", "2 ==> 2"]);
  await axe();
  await page.keyboard.press("ArrowLeft");
  await expect(claims(page)).toHaveCount(2);
  for (let press = 0; press < 4; press++) await page.keyboard.press("ArrowRight");
  await expect(claims(page)).toHaveText(["1 + 2 ==> 3", "1 ==> 1", "2 ==> 2", "1 + 2 is 3"]);
  await expect(page.locator('[data-outcome="value"]')).toBeVisible();
});

test("selecting a judgement lights the small steps that it covers", async ({ page, open, axe }) => {
  await open("(1 + 2) * (3 + 4 + 5)", { view: "big" });
  await judgement(page, "3 + 4 + 5 ==> 12").click();
  const lit = () =>
    page.locator(".line.lit").evaluateAll((all) => all.map((line) => line.dataset.step));
  await expect.poll(lit).toEqual(["1", "2", "3"]);
  await expect(page.locator(".coverage")).toContainText("3 + 4 + 5 -->* 12 in 2 steps");
  await axe();
  await judgement(page, "3 + 4 + 5 ==> 12").click();
  await expect.poll(lit).toEqual([]);
});

test("a failed derivation shows where there is no rule", async ({ page, open, axe }) => {
  await open("1 + (if 2 then 3 else 4)", { view: "big" });
  await expect(page.locator(".no-rule .judgement")).toHaveText("if 2 then 3 else 4 =/=>");
  await expect(page.locator('[data-outcome="stuck"]')).toContainText(
    "Guard of if must have type bool",
  );
  await axe();
  await open("(fun x -> x x) (fun x -> x x)", { view: "big" });
  await expect(page.locator('[data-outcome="loop"]')).toBeVisible();
  await open('print_string "so far"; failwith "no"', { view: "big" });
  await expect(page.locator('[data-outcome="exception"]')).toContainText("so far");
  await open("1 + 2", { view: "big", strategy: "free" });
  await button(page.getByRole("tabpanel"), "Call by value").click();
  await expect(claims(page).first()).toHaveText("1 + 2 ==> 3");
});

test("a recursion 200,000 deep has a derivation", async ({ page, open }) => {
  test.slow();
  await open(sum(200000), { view: "big" });
  await expect(claims(page).first()).toContainText("==> 20000100000", { timeout: 100_000 });
  expect(await claims(page).count()).toBeLessThan(60);
});

test("a deep derivation opens on demand, and has a way back out", async ({ page, open }) => {
  await open(sum(40), { view: "big" });
  const folded = page
    .locator(".derivation .folded", { hasText: "sum" })
    .last()
    .getByRole("button", { name: "Premises" });
  const out = button(page, "Outer derivation");
  for (let click = 0; click < 24 && !(await out.isVisible()); click++) await folded.click();
  await expect(claims(page).first()).not.toContainText("==> 820");
  await out.click();
  await expect(claims(page).first()).toContainText("==> 820");
});

test("an endless evaluation counts, and stops when asked", async ({ page, open }) => {
  await open("let rec count n = count (n + 1) in count 0", { view: "big", "max-steps": 1e12 });
  await expect(page.locator(".progress-count")).toHaveText(/\d steps/);
  await button(page, "Stop").click();
  await expect(page.locator('[data-outcome="limit"]')).toContainText("unfinished");
});

test("two runs stand side by side, with their counts and where they part", async ({
  page,
  open,
  axe,
}) => {
  await open("let x = 1 + 2 in x * x");
  await page.getByRole("tab", { name: "Compare" }).click();
  await expect(page.locator(".runs .title")).toHaveText(["Call by value", "Call by name"]);
  await expect(page.locator(".runs .result")).toHaveText(["9 in 3 steps", "9 in 4 steps"]);
  await expect(page.locator(".summary")).toHaveText(
    "The runs part at step 1. They reach the same value.",
  );
  await expect(page.locator(".parting td > code")).toHaveText([
    "let x = 3 in x * x",
    "(1 + 2) * (1 + 2)",
  ]);
  await axe();
  await page.getByRole("combobox", { name: "Compare with" }).selectOption("Right to left");
  await expect(page.locator(".summary")).toContainText("never part");
  await button(page.getByRole("tabpanel"), "More").click();
  await page
    .getByRole("tabpanel")
    .getByRole("combobox", { name: "Desugar let" })
    .selectOption("on");
  await expect(page.locator(".runs .title").last()).toHaveText("Right to left, let desugared");
  await expect(page).toHaveURL(/vs=order(:|%3A)rtl/);
});

test("the two wrong substitutions are labelled as wrong", async ({ page, open, axe }) => {
  await open("let x = 5 in let x = 6 in x", {
    view: "compare",
    vs: "substitution:ignore-shadowing",
    theme: "dark",
  });
  await expect(page.locator(".runs .result")).toHaveText(["6 in 2 steps", "5 in 2 steps"]);
  await expect(page.locator(".runs .is-wrong")).toContainText("wrong on purpose");
  await axe();
  await open("(fun z -> x){z/x}", { view: "compare", vs: "substitution:capture" });
  await expect(page.locator(".parting td > code")).toHaveText(["fun z' -> z", "fun z -> z"]);
  await expect(page.locator(".runs .is-wrong .title")).toHaveText(
    "Wrong substitution that captures",
  );
  await axe();
});

test("a long comparison opens where the runs part", async ({ page, open }) => {
  await open(`${sum(20)}; (1 + 2) * (3 + 4)`, { view: "compare", vs: "order:rtl" });
  await expect(page.locator(".parting td > code")).toHaveText(["3 * (3 + 4)", "(1 + 2) * 7"]);
  await button(page, "Earlier").click();
  await expect(page.locator(".parting")).toHaveCount(0);
  await button(page, "Where they part").click();
  await expect(page.locator(".parting")).toHaveCount(1);
});

test("a comparison stops at a million steps, and offers more", async ({ page, open }) => {
  // The definition takes one step, each round four, and the last call three.
  const countdown = (n) => `let rec loop n = if n = 0 then 0 else loop (n - 1) ;; loop ${n}`;
  const [results, more] = [page.locator(".runs .result"), button(page, "Allow ten times as many")];
  const expectBoth = (text) => expect(results).toHaveText([text, text], { timeout: 30_000 });
  await open(countdown(249_999), { view: "compare", vs: "order:rtl" });
  await expectBoth("0 in 1,000,000 steps");
  await expect(more).toHaveCount(0);
  await open(countdown(250_000), { view: "compare", vs: "order:rtl" });
  await expectBoth("unfinished after 1,000,000 steps");
  await more.click();
  await expectBoth("0 in 1,000,004 steps");
});

test("every tab is in sight on a phone", async ({ page, open }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open("1 + 2");
  const tabs = page.getByRole("tab");
  await expect(tabs).toHaveCount(7);
  for (const tab of await tabs.all()) await expect(tab).toBeInViewport({ ratio: 1 });
});

test("no view is wider than a phone", async ({ page, open }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const views = [
    { step: 2, unfold: true },
    { view: "big" },
    { view: "big", proof: true },
    { view: "compare" },
  ];
  for (const parameters of views) {
    await open(OPENING, parameters);
    await page.locator(".equation, .claim, .parting").first().waitFor({ state: "attached" });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
});

test("the views work inside an element on another site", async ({ page, site, host, axe }) => {
  const steppers = [
    element("1 + 2", 'readonly view="big" proof'),
    element("let x = 1 in x", "readonly unfold"),
  ];
  await page.goto(host.page(script(site) + steppers.join("")));
  const [big, small] = await page.locator("substep-stepper").all();
  await expect(claims(big).first()).toHaveText("1 + 2 ==> 3");
  await judgement(big, "1 + 2 ==> 3").click();
  await expectLine(big, 0);
  await expect(small.locator(".equation > code")).toHaveText(["x{1/x}", "1"]);
  await axe();
});
