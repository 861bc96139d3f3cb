// The Environment tab, its exports, its functions for scripts, prediction, and the sample lessons.

import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { button, element, script } from "./support/embeds.js";
import { expect, test } from "./support/fixtures.js";
import { HOMEWORK } from "./support/programs.js";
import { parts } from "./support/stepper.js";

const CASES = JSON.parse(readFileSync(new URL("../environments/chapter.json", import.meta.url)));

const SHADOW = "let x = 1 in let f = fun y -> x in let x = 2 in f 0";
const sum = (n) => `let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum ${n}`;
const PROGRAMS = {
  "a counter": `let make () =
  let count = ref 0 in
  fun () -> incr count; !count

let next = make ()
let count = 100
let first = next ()`,
  "a curried function": "let add x y = x + y\nlet inc = add 1\nlet n = inc (add 10 5)",
  "a recursion": sum(2),
  "a shared array": "let a = [|1; 2|]\nlet b = a\nlet m = [|a; a|]\nlet () = b.(0) <- 9",
};
const TAB = { view: "environment" };

const said = (scope) => scope.locator(".environments [data-explanation]");
const origin = (page) => page.locator('.editor [data-mark="origin"]');
const boxes = (scope) => scope.locator("[data-environment]");
const lastStep = async (page) => Number(await page.getByRole("slider").getAttribute("max"));

/** What is in the way of what, as the browser has drawn it. */
function clashes(svg) {
  const meet = (a, b) =>
    a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  const [found, frames] = [[], [...svg.querySelectorAll(".box")].map((box) => box.getBBox())];
  frames.forEach((a, i) => frames.slice(0, i).some((b) => meet(a, b)) && found.push(`box ${i}`));
  for (const text of svg.querySelectorAll("text")) {
    const [label, frame] = [
      text.getBBox(),
      text.parentNode.querySelector(":scope > .box")?.getBBox(),
    ];
    if (frame && label.x + label.width > frame.x + frame.width)
      found.push(`outside: ${text.textContent}`);
    for (const path of svg.querySelectorAll(".arrow path")) {
      for (let length = 0; length < path.getTotalLength(); length += 2) {
        const { x, y } = path.getPointAtLength(length);
        if (meet({ x, y, width: 0, height: 0 }, label)) found.push(`crossed: ${text.textContent}`);
      }
    }
  }
  return found;
}

test("Step and Back move through the diagram, and light the source", async ({
  page,
  open,
  axe,
}) => {
  await open(PROGRAMS["a counter"]);
  await page.getByRole("tab", { name: "Environment" }).click();
  await button(page, "Run").click();
  await expect(said(page)).toHaveAttribute("data-outcome", "value");
  await button(page, "Back").click();
  await page.keyboard.press("ArrowLeft");
  await expect(said(page)).toContainText("Look up count. This call has no count");
  await expect(origin(page)).toHaveText("count");
  await expect(page.locator("[data-environment].lit")).toContainText("made by make ()");
  await expect(page.locator("[data-environment].current")).toContainText("this call of next");
  await expect(page.locator(".arrow.lit")).toHaveCount(2);
  await expect(page.locator('.diagram [data-location="loc1"]')).toContainText("contents: 1");
  await expect(page.locator(".in-progress .code")).toHaveText(["next {}"]);
  await expect(page.locator(".so-far .code")).toHaveText("let first = !loc1");
  await page.getByText("The diagram as text").click();
  await expect(page.locator(".diagram details")).toContainText("(made by make ()): count: loc1");
  await axe();
  await expect(page).toHaveURL(new RegExp(`env-step=${(await lastStep(page)) - 2}`));
  await page.reload();
  await expect(said(page)).toContainText("Look up count");
});

for (const [name, program] of Object.entries(PROGRAMS)) {
  for (const width of [1366, 360]) {
    test(`nothing is in the way in ${name}, at ${width} px`, async ({ page, open }) => {
      await page.setViewportSize({ width, height: 768 });
      await open(program, TAB);
      for (let step = 1, last = await lastStep(page); step <= last; step++) {
        await page.keyboard.press("ArrowRight");
        await expect(parts(page).count).toHaveText(`${step} of ${last}`);
        expect(await page.locator(".diagram svg").evaluate(clashes), `step ${step}`).toEqual([]);
      }
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    });
  }
}

test("Both marks the first lookup at which the scopes part", async ({ page, open, axe }) => {
  await open(SHADOW, { ...TAB, theme: "dark" });
  await button(page, "Both").click();
  await button(page, "Go there").click();
  await expect(page.locator(".parting")).toContainText("The scopes part here");
  await expect(said(page).first()).toContainText("The program gives 1");
  await expect(said(page).last()).toContainText("The program gives 2");
  await expect(page.locator('[data-scope="dynamic"] [data-closure]')).toHaveCount(0);
  await axe();
  await button(page, "Dynamic").click();
  await expect(said(page)).toContainText("where the function was defined, and find 1");
  await expect(page).toHaveURL(/scope=dynamic/);
  await open(sum(2), { ...TAB, both: true });
  await expect(page.locator(".parting")).toContainText("never part");
});

test("the derivation has substituted terms, a key and a proof tree", async ({
  page,
  open,
  axe,
}) => {
  await open(SHADOW, TAB);
  await button(page, "Derivation").click();
  const call = page.locator("button.judgement", { hasText: ", f 0>" });
  await expect(call).toContainText("by substitution: (fun y -> 1) 0");
  await call.click();
  await expect(origin(page)).toHaveText("f 0");
  await axe();
  await button(page, "Proof tree").click();
  await expect(page.locator(".derivation.proof .judgement")).toHaveCount(10);
  await open(sum(10_000), { ...TAB, derive: true });
  await expect(page.locator(".letters")).toContainText("E2 = E1[n -> 10000]");
  const lines = await page.locator(".judgement").count();
  await page.locator('.toggle[aria-expanded="false"]').last().click();
  await expect.poll(() => page.locator(".judgement").count()).toBeGreaterThan(lines);
});

test("a recursion 10,000 deep folds, and an endless one can be stopped", async ({ page, open }) => {
  await open(sum(10_000), { ...TAB, "env-step": 130_000 });
  await expect(page.locator("[data-fold]")).toContainText(/9,\d+ more calls/);
  expect(await boxes(page).count()).toBeLessThan(10);
  await open("let rec up n = up (n + 1) in up 0", TAB);
  await button(page, "Run").click();
  await button(page, "Stop").click();
  await expect(said(page)).toHaveAttribute("data-outcome", "limit");
});

test("an expression is evaluated after the phrases of a long file", async ({ page, open }) => {
  await open(HOMEWORK, { ...TAB, evaluate: "length [7; 8]", "env-step": 3 });
  await expect(page.locator("[data-environment].current")).toContainText("this call of length");
  await button(page, "Run").click();
  await expect(said(page)).toContainText("The program gives 2");
});

test("settings that it cannot run with are refused, with a way out", async ({ page, open }) => {
  await open("x", { ...TAB, strategy: "name", env: "{x}" });
  await button(page, "Call by value").click();
  await expect(page.locator(".environments")).toContainText("cannot be read");
  await button(page, "Start from {}").click();
  await button(page, "Run").click();
  await expect(said(page)).toHaveAttribute("data-outcome", "stuck");
});

test("the diagram and the derivation are exported, and text stays text", async ({ page, open }) => {
  await open('let s = "</text><b id=x>" in fun y -> s', { ...TAB, "env-step": 99 });
  await expect(boxes(page)).toContainText("</text><b id=x>");
  const saved = async (name) => {
    await button(page, "Export").click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      button(page, name).click(),
    ]);
    return readFile(await download.path(), "utf8");
  };
  const read = (svg) =>
    new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg > desc").textContent;
  expect(await page.evaluate(read, await saved("Diagram as SVG"))).toContain("</text><b id=x>");
  expect(await saved("Derivation as Text")).toContain("because <{}, ");
});

test("an element takes the settings as attributes, and scripts as options", async ({
  page,
  site,
  host,
}) => {
  const attributes = 'model="environment" scope="dynamic" env="{x:2, f:(fun y -> x)}" readonly';
  await page.goto(host.page(script(site) + element("f 0", attributes)));
  await button(page, "Run").click();
  await expect(said(page)).toContainText("The program gives 2");
  const run = async ([url, cases]) => {
    const api = await import(url);
    await api.init();
    return cases.map(({ program, scope, env = "" }) => {
      const settings = { model: "environment", scope, env };
      const { kind, term } = api.evaluate(program, settings).outcome;
      const diagram = api.render("diagram", program, { ...settings, format: "svg", "env-step": 2 });
      return [
        kind === "value" ? term : null,
        api.derive(program, settings).judgements[0].value ?? null,
        diagram.slice(0, 4),
      ];
    });
  };
  const results = await page.evaluate(run, [`${site.url}substep.js`, CASES]);
  expect(results).toEqual(CASES.map(({ value }) => [value, value, "<svg"]));
});

test("a wrong prediction is diagnosed, and the run can then be watched", async ({
  page,
  open,
  axe,
}) => {
  await open(SHADOW, { ...TAB, mode: "practice" });
  await page.evaluate(() =>
    addEventListener("substep-result", (event) => (window.result = event.detail)),
  );
  await expect(boxes(page)).toHaveCount(0);
  const answer = page.getByRole("textbox", { name: "Answer" });
  await answer.fill("2");
  await answer.press("Enter");
  await expect(page.locator(".remark.mistaken")).toContainText("That is dynamic scope");
  await axe();
  await answer.fill("1");
  await button(page, "Check").click();
  await expect(page.locator(".remark.right")).toBeVisible();
  expect(await page.evaluate(() => window.result)).toMatchObject({
    kind: "prediction",
    wrong: 1,
    misconceptions: ["dynamic-scope"],
  });
  await button(page, "Watch it run").click();
  await expect(page.locator(".parting")).toContainText("The scopes part at step 10");
});

test("a topic of prediction gives one exercise after another", async ({ page, open }) => {
  await open("1 + 2", { mode: "practice" });
  await parts(page).choose("Topic", "Predict: aliasing");
  await button(page, "Show the answer").click();
  await expect(page.locator(".remark")).toContainText("The program gives");
  await button(page, "Next exercise").click();
  await expect(page.locator(".remark")).toHaveCount(0);
  await expect(page.getByRole("textbox", { name: "Answer" })).toBeFocused();
});

for (const [lesson, width] of [
  ["types", 1320],
  ["closures", 360],
  ["aliasing", 1320],
]) {
  test(`the sample lesson on ${lesson}`, async ({ page, axe }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.goto("./lesson.html");
    await page.getByRole("link", { name: lesson }).click();
    await expect(page).toHaveURL(new RegExp(lesson));
    const steppers = page.locator("substep-stepper");
    await expect(steppers).toHaveCount(5);
    for (const stepper of await steppers.all()) {
      await stepper.evaluate((stepper) => stepper.scrollIntoView());
      await expect(stepper.locator(".view")).toBeVisible();
    }
    await expect(page.locator(".problem")).toHaveCount(0);
    await expect(steppers.last().getByRole("textbox", { name: "Answer" })).toBeVisible();
    await button(steppers.nth(2), "Run").click();
    await expect(
      steppers.nth(2).locator('[data-outcome="value"], [data-typing="typed"]').first(),
    ).toBeVisible();
    await axe();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });
}
